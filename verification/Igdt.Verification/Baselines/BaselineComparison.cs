namespace Igdt.Verification;

/// <summary>Compares a run with its baseline: forms by equivalence, and numbers by tolerance.</summary>
public static class BaselineComparison
{
    /// <summary>The subject of the checks that it gives.</summary>
    public const string Subject = "baseline";

    /// <summary>The change in a value, relative to its scale, that counts.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>One check for each claim and waveform of either snapshot.</summary>
    /// <param name="stored">The baseline.</param>
    /// <param name="current">The run.</param>
    /// <param name="isPartial">Whether the run was of a few ids only, so that the rest are not missed.</param>
    public static IEnumerable<CheckResult> Compare(Snapshot stored, Snapshot current, bool isPartial = false) =>
        [
            .. Pairs(stored.Claims, current.Claims, claim => claim.Id, Differences, isPartial)
                .Select(pair => Result($"claim/{pair.Key}", pair.Differences)),
            .. Pairs(stored.Waveforms, current.Waveforms, waveform => waveform.Name, Differences, isPartial)
                .Select(pair => Result($"waveform/{pair.Key}", pair.Differences)),
        ];

    /// <summary>Whether two formulas are proved equal, given that every symbol but ω is positive.</summary>
    private static bool AreEquivalent(Expr stored, Expr current)
    {
        try
        {
            var variables = (stored + current)
                .Symbols()
                .Select(name => new Variable(name, IsPositive: name != Symbols.Omega.Name));
            return stored.Equals(current)
                || ClosedForm
                    .Of(stored - current, Region.Around(new([.. variables], []), new(() => new Dictionary<string, Expr>())))
                    .IsProvedZero;
        }
        catch (Exception fault) when (fault is NoClosedFormException or InputException)
        {
            return false;
        }
    }

    private static CheckResult Result(string kind, List<string> differences) =>
        CheckResult.Of(
            Subject,
            kind,
            differences.Count == 0
                ? new(true, "as in the baseline")
                : new(false, string.Join('\n', differences.Append("If that is intended, add --accept.")))
        );

    private static IEnumerable<(string Key, List<string> Differences)> Pairs<T>(
        IEnumerable<T> stored,
        IEnumerable<T> current,
        Func<T, string> key,
        Func<T, T, IEnumerable<string>> differences,
        bool isPartial = false
    )
    {
        var (before, after) = (stored.ToLookup(key), current.ToLookup(key));
        return after
            .Concat(isPartial ? [] : before)
            .Select(group => group.Key)
            .Distinct()
            .Select(name =>
                (
                    name,
                    (List<string>)(
                        !before.Contains(name) ? [$"{name} is new: the baseline does not have it."]
                        : !after.Contains(name) ? [$"{name} is in the baseline, but this run did not give it."]
                        : [.. before[name].SelectMany(old => differences(old, after[name].First()))]
                    )
                )
            );
    }

    private static IEnumerable<string> Differences(ClaimSnapshot stored, ClaimSnapshot current) =>
        [
            .. stored.Verdict == current.Verdict
                ? []
                : Changed("the verdict", Names.Of(stored.Verdict), Names.Of(current.Verdict)),
            .. Differences("the derived form", stored.Derived, current.Derived),
        ];

    private static IEnumerable<string> Differences(WaveformSnapshot stored, WaveformSnapshot current) =>
        [
            .. Pairs(stored.Values, current.Values, value => value.Name, Differences).SelectMany(pair => pair.Differences),
            .. stored
                .Forms.Keys.Union(current.Forms.Keys)
                .SelectMany(name =>
                    Differences(name, stored.Forms.GetValueOrDefault(name), current.Forms.GetValueOrDefault(name))
                ),
        ];

    private static string[] Differences(ValueSnapshot stored, ValueSnapshot current) =>
        Math.Abs(current.Value - stored.Value) <= Tolerance * current.Scale
            ? []
            :
            [
                Invariant(
                    $"{stored.Name}: {stored.Value:G10} -> {current.Value:G10} (a change of {Math.Abs(current.Value - stored.Value) / current.Scale:0.0e0})"
                ),
            ];

    private static string[] Differences(string what, Expr? stored, Expr? current)
    {
        static string Show(Expr? formula) => formula is null ? "no closed form" : Printer.Abridged(formula, 240);
        return (stored is null || current is null ? stored == current : AreEquivalent(stored, current))
            ? []
            : Changed(what, Show(stored), Show(current));
    }

    private static string[] Changed(string what, string before, string after) =>
        [$"{what} changed:", $"- {before}", $"+ {after}"];
}
