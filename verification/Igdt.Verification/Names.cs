namespace Igdt.Verification;

/// <summary>The spelling of choices in commands, files and output: an enum member's name in lower case.</summary>
public static class Names
{
    /// <summary>The name of a choice.</summary>
    public static string Of<T>(T choice)
        where T : struct, Enum => choice.ToString().ToLowerInvariant();

    /// <summary>The choice with a name.</summary>
    /// <param name="text">The name.</param>
    /// <param name="what">What is being chosen, for the message.</param>
    public static T Parse<T>(string text, string what)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(Of);
        return choices.TryGetValue(text, out var choice)
            ? choice
            : throw new InputException(
                $"unknown {what} '{text}'. There are {string.Join(", ", choices.Keys)}.{Spelling.Suggest(text, choices.Keys)}"
            );
    }

    /// <summary>A point as text, such as <c>td = 20, alpha = 1/15</c>.</summary>
    public static string Of(IReadOnlyDictionary<string, Expr> point) =>
        string.Join(", ", point.Select(entry => $"{entry.Key} = {ValueText.Print(entry.Value)}"));
}
