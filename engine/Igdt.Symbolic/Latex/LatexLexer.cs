using System.Text.RegularExpressions;

namespace Igdt.Symbolic;

internal enum TokenKind
{
    Number,

    /// <summary>A letter, a Greek letter or an upright word, with its subscript after '_'.</summary>
    Name,

    /// <summary>Any other control word, such as frac or cos.</summary>
    Command,

    /// <summary>An operator or a bracket.</summary>
    Mark,

    End,
}

/// <summary>A piece of LaTeX that bears on the value.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Text">Its canonical spelling, without backslash, font or braces.</param>
/// <param name="Offset">Where it starts.</param>
/// <param name="Gap">The layout before it: a line break, a thin space, or nothing.</param>
internal sealed record Token(TokenKind Kind, string Text, int Offset, Gap Gap = Gap.None)
{
    public bool Is(string mark) => Kind == TokenKind.Mark && Text == mark;
}

internal enum Gap
{
    None,
    Space,
    Line,
}

/// <summary>Cuts LaTeX into tokens, and drops what only sets the page: alignment, spacing, sizes, fonts, labels and comments.</summary>
internal sealed partial class LatexLexer
{
    private static readonly Dictionary<string, string> Marks = new[]
    {
        ("*", @"\times \cdot \ast × · ⋅"),
        ("/", @"\div"),
        ("-", "− –"),
        ("=", @"\approx \simeq \equiv \cong \sim \to \rightarrow ≈ ≃ ≡"),
        ("[", @"\lbrack"),
        ("]", @"\rbrack"),
        (@"\{", @"\{ \lbrace"),
        (@"\}", @"\} \rbrace"),
        ("|", @"\vert"),
        (@"\lvert", @"\lvert"),
        (@"\rvert", @"\rvert"),
    }
        .SelectMany(mark => mark.Item2.Split(' ').Select(spelling => (spelling, mark.Item1)))
        .ToDictionary();

    private static readonly HashSet<string> Fonts =
    [
        .. "mathrm textrm text textnormal textup operatorname mathit textit mathbf boldsymbol bm mathsf mathnormal mbox ensuremath mathop boxed mathcal".Split(
            ' '
        ),
    ];

    private static readonly HashSet<string> Discarded =
    [
        .. "label tag hphantom vphantom phantom hspace begin end color textcolor".Split(' '),
    ];

    private readonly string text;
    private readonly List<Token> tokens = [];
    private readonly HashSet<int> droppedBraces = [];
    private int position;
    private Gap gap;

    private LatexLexer(string text) => this.text = text;

    public static List<Token> Read(string text)
    {
        var lexer = new LatexLexer(text);
        while (lexer.position < text.Length)
        {
            lexer.Next();
        }

        return lexer.tokens;
    }

    private static FormulaException Fault(int offset, string message) => new(new FormulaFault(offset, message));

    private void Next()
    {
        var start = position;
        var match = Lexeme().Match(text, position);
        position += match.Length;
        var word = match.Groups["word"].Value;
        if (match.Groups["layout"].Success || droppedBraces.Contains(start))
        {
            gap =
                match.Groups["line"].Success ? Gap.Line
                : match.Groups["space"].Success && gap == Gap.None ? Gap.Space
                : gap;
        }
        else if (match.Groups["bar"].Success)
        {
            Add(TokenKind.Mark, match.Groups["bar"].Value == "left" ? @"\lvert" : @"\rvert", start);
        }
        else if (Discarded.Contains(word))
        {
            position = ClosingBrace(start) + 1;
            if (word == "textcolor")
            {
                ReadFont(start);
            }
        }
        else if (Fonts.Contains(word))
        {
            ReadFont(start);
        }
        else if (match.Value is "²" or "³")
        {
            Add(TokenKind.Mark, "^", start);
            Add(TokenKind.Number, match.Value == "²" ? "2" : "3", start);
        }
        else if (match.Value == "_")
        {
            ReadSubscript(start);
        }
        else
        {
            var (kind, spelling) = Classify(match.Value, word);
            Add(kind, spelling, start);
        }
    }

    private static (TokenKind Kind, string Text) Classify(string lexeme, string word)
    {
        var plain =
            word.StartsWith("var", StringComparison.Ordinal) ? word[3..]
            : word.StartsWith("up", StringComparison.Ordinal) ? word[2..]
            : word;
        return Marks.TryGetValue(lexeme, out var mark) ? (TokenKind.Mark, mark)
            : Greek.Letters.ContainsKey(plain) ? (TokenKind.Name, plain)
            : word == "imath" ? (TokenKind.Name, "i")
            : word.Length > 0 ? (TokenKind.Command, word)
            : char.IsAsciiDigit(lexeme[^1]) && lexeme[0] != '\\' ? (TokenKind.Number, lexeme.Replace(@"\,", ""))
            : char.IsLetter(lexeme[0]) ? (TokenKind.Name, Greek.NameOf(lexeme[0]) ?? lexeme)
            : (TokenKind.Mark, lexeme);
    }

    private void Add(TokenKind kind, string spelling, int offset)
    {
        tokens.Add(new(kind, spelling, offset, gap));
        gap = Gap.None;
    }

    /// <summary>An upright word is one name. Around anything else a font changes nothing.</summary>
    private void ReadFont(int start)
    {
        if (UprightWord().Match(text, position) is { Success: true } upright)
        {
            Add(TokenKind.Name, upright.Groups["word"].Value.Replace(@"\_", "_"), start);
            position += upright.Length;
        }
        else if (text.AsSpan(position).TrimStart() is ['{', ..])
        {
            droppedBraces.Add(ClosingBrace(start));
            position = text.IndexOf('{', position) + 1;
        }
    }

    /// <summary>Joins a subscript to its letter, even across a superscript as in t^2_d.</summary>
    private void ReadSubscript(int start)
    {
        var rest = text.AsSpan(position).TrimStart();
        position = text.Length - rest.Length;
        var command = Lexeme().Match(text, position).Groups["word"];
        var end =
            rest is ['{', ..] || Fonts.Contains(command.Value)
                ? ClosingBrace(start) + 1
                : Math.Min(position + command.Length + 1, text.Length);
        var subscript = Decoration()
            .Replace(text[position..end], found => Fonts.Contains(found.Groups["word"].Value) ? "" : found.Groups["word"].Value);
        position = end;

        // Converters write {D}_{0}, where the braces hold nothing but the letter.
        if (
            tokens is [.., { Text: "{" }, { Kind: TokenKind.Name } letter, { Text: "}" }]
            && tokens is not [.., { Text: "^" }, _, _, _]
        )
        {
            tokens.RemoveRange(tokens.Count - 3, 3);
            tokens.Add(letter);
        }

        var owner = tokens.Count - 1;
        var script = owner;
        for (
            var depth = 0;
            script >= 0
                && (
                    depth +=
                        tokens[script].Is("}") ? 1
                        : tokens[script].Is("{") ? -1
                        : 0
                ) > 0;

        )
        {
            script--;
        }

        owner = script >= 2 && tokens[script - 1].Is("^") ? script - 2 : owner;
        if (owner < 0 || tokens[owner].Kind != TokenKind.Name)
        {
            // A subscript on anything else is refused by the parser, unless it is part of a left-hand side.
            Add(TokenKind.Mark, "_", start);
            return;
        }

        tokens[owner] = tokens[owner] with { Text = $"{tokens[owner].Text}_{subscript}" };
    }

    private int ClosingBrace(int start)
    {
        var depth = 0;
        for (var index = position; index < text.Length; index++)
        {
            depth +=
                text[index] == '{' ? 1
                : text[index] == '}' ? -1
                : 0;
            if (text[index] == '}' && depth == 0)
            {
                return index;
            }

            index += text[index] == '\\' ? 1 : 0;
        }

        throw Fault(start, "an argument in braces is missing, or is never closed.");
    }

    [GeneratedRegex(
        """
            \G(?: \\(?<bar>left|right)\s*(?:\||\\[lr]?vert\b)
                | (?<layout> \s+ | %.* | [&$] | (?<![_^}a-z])\{\s*\} | (?<=quad|open|close)\{\} | \\[][()]
                    | (?<line>\\\\\*?(?:\[\s*-?[0-9.]+\s*[a-z]{2}\s*\])?)
                    | (?<space>~ | \\[,;:\s] | \\q?quad(?![A-Za-z]))
                    | \\! | \\rm(?![A-Za-z])
                    | \\(?:left|right|middle|mleft|mright|[Bb]igg?[lr]?)(?![A-Za-z])(?:\s*\.(?![0-9]))?
                    | \\(?:nonumber|notag|displaystyle|textstyle|scriptstyle|limits|nolimits|allowbreak|mathstrut|mathopen|mathclose|qty)(?![A-Za-z]) )
                | \\(?<word>[A-Za-z]+)(?:(?<=operatorname|tag)\*)?
                | [0-9]{1,3}(?:\\,[0-9]{3})+(?![0-9]) | [0-9]+(?:\.[0-9]+)? | \.[0-9]+ | \\[\s\S] | [\s\S] | )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Lexeme();

    [GeneratedRegex(@"\G\s*\{\s*(?<word>[A-Za-z](?:[A-Za-z0-9]|\\_)+)\s*\}")]
    private static partial Regex UprightWord();

    [GeneratedRegex(@"\\rm\b|\\(?<word>[A-Za-z]+)|\\.|[{}\s]")]
    private static partial Regex Decoration();
}
