namespace Igdt.Symbolic;

/// <summary>A formula as it was read, with a remark on each place that could be read another way.</summary>
public sealed record Reading(Expr Formula, IReadOnlyList<string> Notes);

/// <summary>Reads a formula as authors write it in LaTeX. A left-hand side and closing punctuation are passed over.</summary>
/// <remarks>It descends by hand, because how far a divisor or an argument reaches depends on context, and each such choice has to be reported.</remarks>
public sealed partial class LatexParser
{
    private static readonly Dictionary<string, string> Closers = new()
    {
        ["("] = ")",
        ["["] = "]",
        ["{"] = "}",
        [@"\{"] = @"\}",
        ["|"] = "|",
        [@"\lvert"] = @"\rvert",
    };

    private readonly List<Token> tokens;
    private readonly LatexNames names;
    private readonly List<string> notes = [];
    private readonly List<FormulaFault> faults = [];
    private readonly Dictionary<Expr, string> firstSpellings = [];
    private readonly Stack<string> open = new();
    private int index;
    private int depth;

    private LatexParser(string text, LatexNames names)
    {
        this.names = names;
        tokens =
            text.Length <= FormulaParser.MaxLength
                ? LatexLexer.Read(text)
                : throw Fault(0, $"the formula is longer than {FormulaParser.MaxLength} characters.");
        LatexFrame.Strip(tokens, notes);
        names.JoinWords(tokens, notes);
        tokens.Add(new(TokenKind.End, "", text.TrimEnd().Length));
    }

    private Token Current => tokens[index];

    private bool AtFunction =>
        Current.Kind is TokenKind.Name or TokenKind.Command
        && LatexNames.FunctionOf(Current.Text) is not null
        && names.Alias(tokens, index) is null;

    private bool AtBracket =>
        Current.Kind == TokenKind.Mark
        && Closers.ContainsKey(Current.Text)
        && !(Current.Is("|") && open.TryPeek(out var inner) && inner == "|");

    private bool AtFactor =>
        AtBracket
        || Current.Kind is TokenKind.Number or TokenKind.Name
        || (Current.Kind == TokenKind.Command && Current.Text != "over");

    /// <summary>Reads a formula.</summary>
    /// <param name="text">The LaTeX.</param>
    /// <param name="symbols">The symbols it may use, or null for any.</param>
    /// <param name="aliases">What the source's own spellings, such as <c>\Delta</c>, stand for.</param>
    /// <exception cref="FormulaException">It cannot be read.</exception>
    public static Reading Parse(
        string text,
        IReadOnlyCollection<string>? symbols = null,
        IReadOnlyDictionary<string, Expr>? aliases = null
    )
    {
        var parser = new LatexParser(text, new(symbols, aliases ?? new Dictionary<string, Expr>()));
        try
        {
            var formula = parser.Sum();
            parser.faults.AddRange(parser.Current.Kind == TokenKind.End ? [] : parser.Unexpected().Faults);
            if (parser.faults.Count == 0)
            {
                return new(formula, [.. parser.notes.Distinct()]);
            }
        }
        catch (FormulaException fault)
        {
            parser.faults.AddRange(fault.Faults);
        }

        throw new FormulaException([.. parser.faults.DistinctBy(fault => fault.Message)]);
    }

    private static FormulaException Fault(int offset, string message) => new(new FormulaFault(offset, message));

    private static string Show(Expr formula) => Printer.Abridged(formula, 60);

    private FormulaException Unexpected() =>
        Fault(
            Current.Offset,
            Current.Kind switch
            {
                TokenKind.End => index == 0 ? "the formula is empty." : "the formula ends too early.",
                TokenKind.Command =>
                    $"the command '\\{Current.Text}' is not understood. If it stands for a symbol, say so with the key 'symbols'.",
                _ when Closers.ContainsValue(Current.Text) && open.Count == 0 => $"this '{Current.Text}' closes nothing.",
                _ => $"unexpected '{Current.Text}'.",
            }
        );

    private bool Take(string mark)
    {
        var found = Current.Is(mark);
        index += found ? 1 : 0;
        return found;
    }

    private Expr Sum()
    {
        var terms = new List<Expr>();
        do
        {
            terms.Add(Sign() * Product());
        } while (Current.Is("+") || Current.Is("-"));

        return Expr.Sum(terms);
    }

    private int Sign()
    {
        var sign = 1;
        for (var first = index; Current.Is("+") || Current.Is("-"); index++)
        {
            if (index > first && Current.Gap == Gap.Line && Current.Is("-") && tokens[index - 1].Is("-"))
            {
                notes.Add("a minus sign on both sides of a line break is ambiguous. It is read as one sign, repeated.");
                continue;
            }

            sign = Current.Is("-") ? -sign : sign;
        }

        return sign;
    }

    private Expr Product()
    {
        var factors = new List<Expr> { Power() };
        while (true)
        {
            var (offset, previous) = (Current.Offset, tokens[index - 1]);
            if (Take("*"))
            {
                // A product sign may be repeated after a line break.
                Take("*");
                factors.Add(Sign() * Power());
            }
            else if (Take("/"))
            {
                var divisor = Divisor(isFraction: factors is [NumberExpr]);
                factors.Add(FormulaParser.At(offset, () => 1 / divisor));
            }
            else if (AtFactor)
            {
                factors.Add(Power());
                NoteNumberRunningOn(previous, offset, factors[^1]);
            }
            else
            {
                return Expr.Product(factors);
            }
        }
    }

    private void NoteNumberRunningOn(Token previous, int offset, Expr factor)
    {
        var first = tokens.Find(token => token.Offset == offset)!;
        if (
            previous.Kind == TokenKind.Number
            && (
                factor is NumberExpr
                    ? !first.Is("(") && !first.Is("[")
                    : factor.Equals(Expr.E) && tokens[Math.Min(index + 1, tokens.Count - 1)].Kind == TokenKind.Number
            )
        )
        {
            notes.Add($"'{previous.Text}' directly before {Show(factor)} is ambiguous. It is read as a product.");
        }
    }

    /// <summary>What follows a slash. Letters side by side all go below it, as in t_d/2τ; a fraction set off by a space, as in 1/4\,t_d, stands alone.</summary>
    private Expr Divisor(bool isFraction)
    {
        var isPlain = Current.Kind is TokenKind.Number or TokenKind.Name && !AtFunction;
        var factors = new List<Expr> { Sign() * Power() };
        isPlain &= !(isFraction && factors[0] is NumberExpr && Current.Gap != Gap.None);
        while (
            isPlain && Current.Kind == TokenKind.Name && !AtFunction && Current is not { Text: "e" } && Current.Gap != Gap.Line
        )
        {
            factors.Add(Power());
        }

        var divisor = Expr.Product(factors);
        if (factors.Count > 1 || AtFactor)
        {
            notes.Add($"a product after '/' is ambiguous. The divisor is read as {Show(divisor)}; write \\frac to be sure.");
        }

        return divisor;
    }
}
