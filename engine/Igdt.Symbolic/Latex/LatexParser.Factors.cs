namespace Igdt.Symbolic;

// One factor of a product: a name, a bracket, a fraction, a root or a function, with its power.
public sealed partial class LatexParser
{
    private Expr Power()
    {
        if (++depth > 2 * FormulaParser.MaxDepth)
        {
            throw Fault(Current.Offset, $"the formula is nested more than {FormulaParser.MaxDepth} deep.");
        }

        var offset = Current.Offset;
        var value = AtFunction ? Call() : Primary();
        if (value is NumberExpr { Value: { IsInteger: true, Sign: >= 0 } whole } && whole <= 1000 && Take("!"))
        {
            value = Current.Is("!")
                ? throw Unexpected()
                : Expr.Product(Enumerable.Range(1, (int)whole.Numerator).Select(factor => (Expr)factor));
        }

        if (Take("^"))
        {
            var (basis, exponent) = (value, Argument());
            value = FormulaParser.At(offset, () => Expr.Pow(basis, exponent));
        }

        depth--;
        return value;
    }

    private Expr Primary()
    {
        var token = Current;
        if (token.Kind != TokenKind.End && names.Alias(tokens, index) is var (meaning, length))
        {
            index += length;
            return meaning;
        }

        if (AtBracket)
        {
            var inside = Bracketed();
            if (token.Is("{") && inside is SumExpr)
            {
                notes.Add(
                    $"braces do not show in print, so those around {Show(inside)} are ambiguous. They are read as brackets."
                );
            }

            return inside;
        }

        if (
            token.Kind is not (TokenKind.Number or TokenKind.Name)
            && token is not { Kind: TokenKind.Command, Text: "frac" or "dfrac" or "tfrac" or "cfrac" or "nicefrac" or "sqrt" }
        )
        {
            throw Unexpected();
        }

        index++;
        if (token.Kind != TokenKind.Command)
        {
            return token.Kind == TokenKind.Number
                ? FormulaParser.At(token.Offset, () => Expr.Number(Rational.ParseDecimal(token.Text)))
                : Name(token);
        }

        var (first, second) = (
            token.Text != "sqrt" ? Argument()
            : Current.Is("[") ? Bracketed()
            : 2,
            Argument()
        );
        return FormulaParser.At(token.Offset, () => token.Text == "sqrt" ? Expr.Pow(second, 1 / first) : first / second);
    }

    private Expr Name(Token token)
    {
        if (names.Resolve(token.Text) is not { } value)
        {
            faults.Add(new(token.Offset, names.Undefined(token.Text)));
            return Expr.Symbol(token.Text);
        }

        if (!firstSpellings.TryAdd(value, token.Text) && firstSpellings[value] != token.Text)
        {
            notes.Add(
                $"both {LatexNames.Show(firstSpellings[value])} and {LatexNames.Show(token.Text)} appear, which is ambiguous. Both are read as {Show(value)}."
            );
        }

        return value;
    }

    private Expr Bracketed()
    {
        var opener = tokens[index++];
        open.Push(opener.Text);
        var inside = Sum();
        if (Current is { Kind: TokenKind.Command, Text: "over" })
        {
            index++;
            var (above, below) = (inside, Sum());
            inside = FormulaParser.At(opener.Offset, () => above / below);
        }

        if (!Take(Closers[opener.Text]))
        {
            throw Current.Kind == TokenKind.End ? Fault(opener.Offset, $"this '{opener.Text}' is never closed.")
            : Closers.ContainsValue(Current.Text)
                ? Fault(Current.Offset, $"this '{Current.Text}' does not match the '{opener.Text}' before it.")
            : Unexpected();
        }

        open.Pop();
        return opener.Text is "|" or @"\lvert" ? Expr.Call(Function.Abs, inside) : inside;
    }

    /// <summary>An argument as TeX takes it: a group in braces, or a single character.</summary>
    private Expr Argument()
    {
        if (Current is { Kind: TokenKind.Number, Text.Length: > 1 } number && char.IsAsciiDigit(number.Text[0]))
        {
            notes.AddRange(
                tokens[index - 1].Is("^")
                    ? [$"the power '{number.Text}' has no braces, which is ambiguous. As in TeX, only its first digit is raised."]
                    : []
            );
            tokens[index] = number with { Text = number.Text[1..], Offset = number.Offset + 1 };
            tokens.Insert(index, number with { Text = number.Text[..1] });
        }

        var argument =
            ++depth > 2 * FormulaParser.MaxDepth ? Power()
            : Current.Is("{") ? Bracketed()
            : Current.Kind == TokenKind.Mark ? throw Unexpected()
            : Primary();
        depth--;
        return argument;
    }

    private Expr Call()
    {
        var name = tokens[index++];
        var power = Take("^") ? Argument() : 1;
        if (power.Equals(-1))
        {
            throw Fault(
                name.Offset,
                $"{name.Text}^-1 is ambiguous: it may be the inverse function or the reciprocal. Write a fraction for the reciprocal."
            );
        }

        Expr argument;
        if (AtBracket)
        {
            argument = Bracketed();
            notes.AddRange(
                Current.Is("^")
                    ?
                    [
                        $"a power after {name.Text}(...) is ambiguous. It is read as a power of the function, not of its argument.",
                    ]
                    : []
            );
        }
        else
        {
            var factors = new List<Expr> { Sign() * Power() };
            while (AtFactor && !AtFunction && !AtBracket && Current.Gap == Gap.None)
            {
                factors.Add(Power());
            }

            argument = Expr.Product(factors);
            notes.AddRange(
                factors.Count > 1 || Current.Is("/") || (AtFactor && !AtFunction)
                    ? [$"{name.Text} without brackets is ambiguous. Its argument is read as {Show(argument)}."]
                    : []
            );
        }

        notes.AddRange(
            name.Text switch
            {
                "log" => ["log is read as the natural logarithm."],
                "sinc" => ["sinc is ambiguous. It is read as sin(x)/x, without pi."],
                _ => [],
            }
        );
        return FormulaParser.At(name.Offset, () => Expr.Pow(LatexNames.FunctionOf(name.Text)!(argument), power));
    }
}
