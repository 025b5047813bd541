namespace Igdt.Symbolic;

/// <summary>Removes what stands around a formula in a manuscript, and says so where that could matter.</summary>
internal static class LatexFrame
{
    public static void Strip(List<Token> tokens, List<string> notes)
    {
        StripNumber(tokens, notes);
        StripRemark(tokens, notes);
        while (tokens is [.., { Kind: TokenKind.Mark, Text: "," or "." or ";" }])
        {
            tokens.RemoveAt(tokens.Count - 1);
        }

        if (tokens.Count(token => token.Is("=")) > 1)
        {
            notes.Add("there are several equals signs. Only what follows the last one is read.");
        }

        tokens.RemoveRange(0, tokens.FindLastIndex(token => token.Is("=")) + 1);
        StripRemainder(tokens, notes);
    }

    /// <summary>An equation's number, as in "\qquad (4)" or ", (A.2)".</summary>
    private static void StripNumber(List<Token> tokens, List<string> notes)
    {
        var open = tokens.FindLastIndex(token => token.Is("("));
        if (
            open < 1
            || !tokens[^1].Is(")")
            || !(tokens[open].Gap == Gap.Space || tokens[open - 1].Is(",") || tokens[open - 1].Is("."))
        )
        {
            return;
        }

        var label = tokens[(open + 1)..^1];
        var isLabel =
            label
            is [{ Kind: TokenKind.Number }]
                or [{ Kind: TokenKind.Name, Text: [>= 'A' and <= 'Z'] }, { Kind: TokenKind.Number }];
        if (isLabel && (tokens[open - 1].Kind != TokenKind.Mark || tokens[open - 1].Text is ")" or "]" or "}" or "," or "."))
        {
            notes.Add(
                $"the closing ({string.Concat(label.Select(token => token.Text))}) is ambiguous. It is read as the equation's number, not as a factor."
            );
            tokens.RemoveRange(open, tokens.Count - open);
        }
    }

    /// <summary>A remark set off by a comma and a space, as in ", \quad \delta &lt; \Delta".</summary>
    private static void StripRemark(List<Token> tokens, List<string> notes)
    {
        var start = tokens.FindIndex(token => token.Is("="));
        if (
            Outermost(tokens)
                .FirstOrDefault(
                    index =>
                        index > start
                        && tokens[index].Is(",")
                        && tokens.ElementAtOrDefault(index + 1)?.Gap is Gap.Space or Gap.Line,
                    -1
                )
            is var comma
                and >= 0
        )
        {
            notes.Add("what follows the comma is not read. State a condition with the key 'assume'.");
            tokens.RemoveRange(comma, tokens.Count - comma);
        }
    }

    /// <summary>A closing "+ O(…)" or "+ \dots".</summary>
    private static void StripRemainder(List<Token> tokens, List<string> notes)
    {
        var sign = Outermost(tokens).LastOrDefault(index => tokens[index].Is("+") || tokens[index].Is("-"));
        if (
            sign > 0
            && tokens[(sign + 1)..]
                is [{ Text: "dots" or "ldots" or "cdots" }]
                    or [{ Text: "O" }, { Text: "(" or "[" }, .., { Text: ")" or "]" }]
        )
        {
            notes.Add(
                "the closing remainder term is not read, so its order is not checked. A claim about a series needs the key 'limit'."
            );
            tokens.RemoveRange(sign, tokens.Count - sign);
        }
    }

    /// <summary>The places of the tokens that are inside no bracket.</summary>
    private static IEnumerable<int> Outermost(List<Token> tokens)
    {
        var depth = 0;
        for (var index = 0; index < tokens.Count; index++)
        {
            depth += tokens[index].Text switch
            {
                "(" or "[" or "{" or @"\{" => 1,
                ")" or "]" or "}" or @"\}" => -1,
                _ => 0,
            };
            if (depth == 0)
            {
                yield return index;
            }
        }
    }
}
