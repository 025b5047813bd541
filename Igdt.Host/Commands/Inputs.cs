namespace Igdt.Host;

/// <summary>Small readers of options, and the naming of the file that a refusal is about.</summary>
internal static class Inputs
{
    /// <summary>A reader of one positive number.</summary>
    public static Func<string, double?> Positive(Unit unit) =>
        text =>
            ValueText.ParseNumber(text, unit) is >= 1e-30 and <= 1e30 and var value
                ? value
                : throw new InputException($"the value must be positive, between 1e-30 and 1e30, not {text}.");

    /// <summary>Does something with a file's contents, and puts its name before a refusal.</summary>
    public static T About<T>(string path, Func<T> use)
    {
        try
        {
            return use();
        }
        catch (InputException refusal)
        {
            throw new InputException($"{path}: {refusal.Message}");
        }
    }
}
