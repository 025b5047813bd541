namespace Igdt.Verification;

/// <summary>Puts the evidence for a verdict into words.</summary>
public static class Evidence
{
    private const int LongestFormula = 2000;

    /// <summary>The facts about a judged claim, each with a label.</summary>
    public static IEnumerable<(string Label, string Text)> Facts(this ClaimResult result)
    {
        var claim = result.Claim;
        var limit = claim.Limit is { } regime ? $" in the {Names.Of(regime)} limit" : "";
        (string Label, string? Text)[] facts =
        [
            ("source", string.Join(", at ", new[] { claim.Source, claim.Location }.Where(part => part.Length > 0))),
            (
                "about",
                $"{claim.Quantity}{limit}, for {string.Join(", ", claim.Experiment.Specs().Select(option => $"{option.Role} {option.Spec}"))}"
            ),
            ("read as", Printer.Text(claim.Formula)),
            .. claim.Notes.Select(note => ("note", note)),
            ("derived", result.Derived is null ? null : Printer.Abridged(result.Derived, LongestFormula)),
            ("assuming", string.Join(", ", claim.Assumptions)),
            ("where", string.Join(", ", result.Conditions)),
            ("reason", result.Reason),
            ("tried", RangesTried(result.Trials)),
            (
                "worst at",
                result.Counterexample is null && result.WorstError > 0
                    ? Names.Of(result.Trials.MaxBy(trial => trial.RelativeError)!.Point)
                    : null
            ),
            ("point", result.Counterexample is { } found ? Names.Of(found.Point) : null),
            ("claimed", result.Counterexample?.Claimed.Text),
            ("true value", result.Counterexample?.Derived.Text),
            ("difference", result.Counterexample?.Difference.Text),
            ("diagnosis", result.Discrepancy),
            (
                "routes",
                string.Join("; ", result.Routes.Select(route => $"derived and {Names.Of(route.Route)} {route.Agreement}"))
            ),
        ];
        return facts.Where(fact => !string.IsNullOrEmpty(fact.Text)).Select(fact => (fact.Label, fact.Text!));
    }

    private static string RangesTried(IEnumerable<Trial> trials) =>
        string.Join(
            ", ",
            trials
                .SelectMany(trial => trial.Point)
                .GroupBy(entry => entry.Key, entry => Evaluator.ToDouble(entry.Value))
                .Select(symbol => Invariant($"{symbol.Key} from {symbol.Min():G4} to {symbol.Max():G4}"))
        );
}
