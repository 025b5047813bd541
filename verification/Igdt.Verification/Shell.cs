namespace Igdt.Verification;

/// <summary>Writes commands that a user can paste.</summary>
public static class Shell
{
    /// <summary>One argument, quoted for a POSIX shell if it needs to be.</summary>
    public static string Quote(string argument) =>
        argument.Length > 0 && argument.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_+=:,./".Contains(letter))
            ? argument
            : $"'{argument.Replace("'", @"'\''")}'";
}
