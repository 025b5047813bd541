using System.Text.RegularExpressions;

namespace Igdt.Verification;

/// <summary>Reads inequalities such as <c>1/30 &lt;= alpha &lt;= 1/10</c>.</summary>
public static partial class ConditionParser
{
    /// <summary>Reads a chain of inequalities as one condition for each sign.</summary>
    /// <param name="text">The text.</param>
    /// <param name="symbols">The symbols it may use, or null for any.</param>
    public static IReadOnlyList<Condition> Parse(string text, IReadOnlyCollection<string>? symbols)
    {
        var signs = Signs().Matches(text);
        if (signs.Count == 0)
        {
            throw new InputException($"'{text}' is not an inequality such as 'delta < td/4'.");
        }

        // Padding keeps each side's offsets those of the whole text.
        var starts = signs.Select(sign => sign.Index + sign.Length).Prepend(0);
        var ends = signs.Select(sign => sign.Index).Append(text.Length);
        var sides = starts
            .Zip(ends, (start, end) => FormulaParser.Parse(new string(' ', start) + text[start..end], symbols))
            .ToList();
        return
        [
            .. signs.Select(
                (sign, index) =>
                {
                    var relation = sign.Length == 2 ? Relation.AtMost : Relation.Below;
                    return sign.Value[0] == '<'
                        ? new Condition(sides[index], relation, sides[index + 1])
                        : new(sides[index + 1], relation, sides[index]);
                }
            ),
        ];
    }

    [GeneratedRegex("[<>]=?")]
    private static partial Regex Signs();
}
