using System.Text.RegularExpressions;
using Pidgin;
using static Pidgin.Parser;

namespace Igdt.Symbolic;

/// <summary>Reads formulas such as <c>2*gamma^2*D0*exp(-td/tau)</c>. Decimals are exact.</summary>
public static partial class FormulaParser
{
    /// <summary>The deepest nesting of brackets.</summary>
    public const int MaxDepth = 100;

    /// <summary>The longest formula, in characters.</summary>
    public const int MaxLength = 200_000;

    private const int MaxTower = 8;

    private static readonly Dictionary<string, Expr> Constants = new()
    {
        ["pi"] = Expr.Pi,
        ["e"] = Expr.E,
        ["i"] = Expr.I,
    };

    private static readonly Dictionary<string, Func<Expr, Expr>> Functions = System
        .Enum.GetValues<Function>()
        .Select(function =>
            KeyValuePair.Create<string, Func<Expr, Expr>>(Printer.NameOf(function), argument => Expr.Call(function, argument))
        )
        .Append(new("sqrt", Expr.Sqrt))
        .ToDictionary();

    /// <summary>Whether a name can be a symbol: an ASCII identifier that is not a constant or a function.</summary>
    public static bool IsSymbolName(string name) =>
        Words().Match(name).Groups["name"].Value == name
        && name.Length > 0
        && !Constants.ContainsKey(name)
        && !Functions.ContainsKey(name);

    /// <summary>Reads a formula.</summary>
    /// <param name="text">The formula.</param>
    /// <param name="symbols">The symbols it may use, or null for any.</param>
    /// <exception cref="FormulaException">It cannot be read.</exception>
    public static Expr Parse(string text, IReadOnlyCollection<string>? symbols = null)
    {
        CheckBrackets(text);
        var faults = Words()
            .Matches(text)
            .Select(word => CheckName(word, symbols))
            .OfType<FormulaFault>()
            .DistinctBy(fault => fault.Message)
            .ToList();
        if (faults.Count > 0)
        {
            throw new FormulaException(faults);
        }

        // Most values in a spec are one number or fraction, which needs no grammar to be built.
        if (PlainNumber().IsMatch(text))
        {
            var parts = text.Split('/');
            return At(0, () =>
                Expr.Number(Rational.ParseDecimal(parts[0]) / (parts.Length > 1 ? Rational.ParseDecimal(parts[1]) : 1))
            );
        }

        var result = Grammar.Formula.Parse(text);
        return result.Success ? result.Value : throw new FormulaException(Explain(text, result.Error!.ErrorOffset));
    }

    /// <summary>The message for a symbol that is not allowed.</summary>
    public static string UnknownSymbol(string name, IReadOnlyCollection<string> symbols) =>
        symbols.Count == 0
            ? $"unknown symbol '{name}'. Only numbers may be used here."
            : $"unknown symbol '{name}'. This formula may use {string.Join(", ", symbols)}.{Spelling.Suggest(name, symbols)}";

    /// <summary>Builds a node, and gives a place to a fault in its arithmetic.</summary>
    internal static Expr At(long offset, Func<Expr> build)
    {
        try
        {
            return build();
        }
        catch (InputException fault) when (fault is not FormulaException)
        {
            throw new FormulaException(new FormulaFault((int)offset, fault.Message));
        }
    }

    private static void CheckBrackets(string text)
    {
        var open = new Stack<int>();
        for (var offset = 0; offset < text.Length; offset++)
        {
            if (text[offset] == '(')
            {
                open.Push(offset);
            }

            var fault =
                offset >= MaxLength ? $"the formula is longer than {MaxLength} characters."
                : open.Count > MaxDepth ? $"brackets are nested more than {MaxDepth} deep."
                : text[offset] == ')' && !open.TryPop(out _) ? "this ')' closes nothing."
                : null;
            if (fault is not null)
            {
                throw new FormulaException(new FormulaFault(offset, fault));
            }
        }

        if (open.Count > 0)
        {
            throw new FormulaException(new FormulaFault(open.Peek(), "this '(' is never closed."));
        }
    }

    private static FormulaFault? CheckName(Match word, IReadOnlyCollection<string>? symbols)
    {
        var name = word.Groups["name"].Value;
        var isValue = Constants.ContainsKey(name) || symbols?.Contains(name) == true;
        var message = (Functions.ContainsKey(name), word.Groups["call"].Success) switch
        {
            _ when name.Length == 0 => null,
            (true, false) => $"'{name}' is a function. Write {name}(...).",
            (false, true) when isValue => $"'{name}' is not a function. Write {name}*(...) for a product.",
            (false, true) => $"unknown function '{name}'.{Spelling.Suggest(name, Functions.Keys)}",
            (false, false) when !isValue && symbols is not null => UnknownSymbol(name, symbols),
            _ => null,
        };
        return message is null ? null : new(word.Index, message);
    }

    private static FormulaFault Explain(string text, long offset)
    {
        var place = (int)Math.Min(offset, text.Length);
        var before = text[..place].TrimEnd();
        var followsValue = before.Length > 0 && (char.IsAsciiLetterOrDigit(before[^1]) || before[^1] == ')');
        return new(
            place,
            place switch
            {
                _ when place == text.Length => before.Length == 0 ? "the formula is empty." : "the formula ends too early.",
                _ when followsValue && (char.IsAsciiLetterOrDigit(text[place]) || text[place] == '(') =>
                    "an operator is missing. Write products with '*'.",
                _ => $"unexpected '{text[place]}'. Formulas use + - * / ^, round brackets, numbers and names.",
            }
        );
    }

    [GeneratedRegex(@"[0-9.]+([eE][-+]?[0-9]+)?|(?<name>[A-Za-z_][A-Za-z0-9_]*)(?<call>\s*\()?")]
    private static partial Regex Words();

    [GeneratedRegex(@"\A-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?(/[1-9][0-9]*)?\z")]
    private static partial Regex PlainNumber();

    private static class Grammar
    {
        private static readonly Parser<char, string> Digits = Parser<char>.Token(char.IsAsciiDigit).AtLeastOnceString();

        private static readonly Parser<char, Expr> Number = Map(
            (offset, mantissa, exponent) => At(offset, () => Expr.Number(Rational.ParseDecimal(mantissa + exponent))),
            Parser<char>.CurrentOffsetLong,
            Map(string.Concat, Digits, OrEmpty(Map(string.Concat, String("."), OrEmpty(Digits))))
                .Or(Try(Map(string.Concat, String("."), Digits))),
            OrEmpty(Try(Map(string.Concat, CIString("e"), OrEmpty(String("-").Or(String("+"))), Digits)))
        );

        private static readonly Parser<char, Expr> Bracketed = Rec(() => Sum!).Between(Mark("("), Mark(")"));

        private static readonly Parser<char, Expr> Named = Map(
            (name, argument) =>
                argument.HasValue ? Functions[name](argument.Value) : Constants.GetValueOrDefault(name) ?? Expr.Symbol(name),
            Parser<char>
                .Token(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_')
                .AtLeastOnceString()
                .Before(SkipWhitespaces),
            Bracketed.Optional()
        );

        private static readonly Parser<char, Expr> Primary = OneOf(Number.Before(SkipWhitespaces), Named, Bracketed);

        private static readonly Parser<char, int> Signs = Mark("-")
            .Or(Mark("+"))
            .Many()
            .Select(signs => signs.Count(sign => sign == "-") % 2 == 0 ? 1 : -1);

        private static readonly Parser<char, Expr> Power = Map(
            (offset, levels) => At(offset, () => Tower([.. levels])),
            Parser<char>.CurrentOffsetLong,
            Map((sign, value) => (sign, value), Signs, Primary).SeparatedAtLeastOnce(Mark("^").Or(Try(Mark("**"))))
        );

        private static readonly Parser<char, Expr> Product = Map(
            (offset, first, rest) => At(offset, () => Expr.Product(rest.Prepend(first))),
            Parser<char>.CurrentOffsetLong,
            Power,
            Map(
                    (offset, mark, factor) => mark == "*" ? factor : At(offset, () => 1 / factor),
                    Parser<char>.CurrentOffsetLong,
                    Mark("*").Or(Mark("/")),
                    Power
                )
                .Many()
        );

        private static readonly Parser<char, Expr> Sum = Map(
            (offset, first, rest) => At(offset, () => Expr.Sum(rest.Prepend(first))),
            Parser<char>.CurrentOffsetLong,
            Product,
            Map((mark, term) => mark == "+" ? term : -term, Mark("+").Or(Mark("-")), Product).Many()
        );

        public static Parser<char, Expr> Formula { get; } = SkipWhitespaces.Then(Sum).Before(Parser<char>.End);

        private static Parser<char, string> Mark(string mark) => String(mark).Before(SkipWhitespaces);

        private static Parser<char, string> OrEmpty(Parser<char, string> parser) => parser.Or(Parser<char>.Return(""));

        /// <summary>Powers group from the right, and bind tighter than a sign.</summary>
        private static Expr Tower((int Sign, Expr Value)[] levels) =>
            levels.Length > MaxTower
                ? throw new InputException($"more than {MaxTower} powers are stacked.")
                : levels[..^1]
                    .Reverse()
                    .Aggregate(levels[^1].Sign * levels[^1].Value, (exponent, level) =>
                        level.Sign * Expr.Pow(level.Value, exponent)
                    );
    }
}
