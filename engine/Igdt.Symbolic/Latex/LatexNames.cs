namespace Igdt.Symbolic;

/// <summary>Finds what the names in a LaTeX formula stand for.</summary>
internal sealed class LatexNames(IReadOnlyCollection<string>? symbols, IReadOnlyDictionary<string, Expr> aliases)
{
    private static readonly Dictionary<string, Func<Expr, Expr>> Functions = new(
        Enum.GetValues<Function>()
            .Select(function =>
                KeyValuePair.Create<string, Func<Expr, Expr>>(Printer.NameOf(function), x => Expr.Call(function, x))
            )
    )
    {
        ["ln"] = x => Expr.Call(Function.Log, x),
        ["cot"] = x => Expr.Cos(x) / Expr.Sin(x),
        ["sec"] = x => 1 / Expr.Cos(x),
        ["csc"] = x => 1 / Expr.Sin(x),
        ["coth"] = x => 1 / Expr.Call(Function.Tanh, x),
        ["csch"] = x => 1 / Expr.Call(Function.Sinh, x),
        ["sinc"] = x => Expr.Sin(x) / x,
    };

    private readonly List<(string[] Spelling, Expr Value)> spellings =
    [
        .. aliases
            .Select(alias =>
                (
                    Spelling: LatexLexer
                        .Read(alias.Key)
                        .Where(token => !token.Is("{") && !token.Is("}"))
                        .Select(token => token.Text)
                        .ToArray(),
                    alias.Value
                )
            )
            .Where(alias => alias.Spelling.Length > 0)
            .OrderByDescending(alias => alias.Spelling.Length),
    ];

    public static Func<Expr, Expr>? FunctionOf(string name) =>
        Functions.GetValueOrDefault(name) ?? (name.Length > 2 ? Functions.GetValueOrDefault(name.ToLowerInvariant()) : null);

    /// <summary>A name as the reader of a manuscript sees it, such as τ_c.</summary>
    public static string Show(string name) =>
        name.Split('_', 2) is var parts && Greek.Letters.TryGetValue(parts[0], out var letter)
            ? letter + name[parts[0].Length..]
            : name;

    /// <summary>The user's own spelling that starts here, and the number of tokens it takes.</summary>
    public (Expr Value, int Length)? Alias(List<Token> tokens, int index)
    {
        foreach (var (spelling, value) in spellings)
        {
            // "TE" means the two letters side by side, or the one upright word.
            if (
                tokens.Skip(index).Take(spelling.Length).Select(token => token.Text).SequenceEqual(spelling)
                || tokens[index].Text == string.Concat(spelling)
            )
            {
                return (value, tokens[index].Text == string.Concat(spelling) ? 1 : spelling.Length);
            }
        }

        return null;
    }

    /// <summary>A constant or a symbol, or null if the name is undefined.</summary>
    public Expr? Resolve(string name)
    {
        string[] candidates = [name, name.Replace("_", ""), name == "tau_c" ? "tau" : name];
        return name switch
        {
            "pi" => Expr.Pi,
            "e" => Expr.E,
            "i" => Expr.I,
            _ => (symbols is null ? candidates[name == "tau_c" ? 2 : 1] : candidates.FirstOrDefault(symbols.Contains))
                is { } found
                ? Expr.Symbol(found)
                : null,
        };
    }

    /// <summary>Joins touching letters that spell a function or a symbol without its backslash or subscript, as in erfc(x) or td.</summary>
    public void JoinWords(List<Token> tokens, ICollection<string> notes)
    {
        var words = Functions
            .Keys.Concat(symbols ?? [])
            .Where(word => word.Length > 1)
            .OrderByDescending(word => word.Length)
            .ToList();
        for (var index = 0; index < tokens.Count; index++)
        {
            var first = tokens[index];
            var letters = string.Concat(
                tokens
                    .Skip(index)
                    .Take(32)
                    .TakeWhile((token, step) => token.Text.Length == 1 && token.Offset == first.Offset + step)
                    .Select(token => token.Text)
            );
            if (
                first.Kind == TokenKind.Name
                && Alias(tokens, index) is null
                && words.Find(word => letters.StartsWith(word, StringComparison.Ordinal)) is { } word
            )
            {
                if (symbols is not null && word.All(letter => Resolve($"{letter}") is not null))
                {
                    notes.Add($"'{word}' is ambiguous. It is read as one name, not as a product of its letters.");
                }

                tokens.RemoveRange(index + 1, word.Length - 1);
                tokens[index] = first with { Text = word };
            }
        }
    }

    public string Undefined(string name)
    {
        var parts = name.Split('_', 2);
        var latex = Greek.Letters.ContainsKey(parts[0]) ? "\\" + name : name;
        var meaning = name.StartsWith('T') || name.StartsWith("t_", StringComparison.Ordinal) || name == "t" ? "td" : "...";
        return $"undefined symbol '{Show(name)}'. This formula may use {string.Join(", ", symbols!)}. Say what it stands for, as in symbols = {{ '{latex}' = \"{meaning}\" }}.";
    }
}
