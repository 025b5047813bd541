namespace Igdt.Verification;

/// <summary>What checking a claim found.</summary>
public enum Verdict
{
    /// <summary>The difference is exactly zero, and the numerical routes agree.</summary>
    Proved,

    /// <summary>No proof, but within the tolerance at every point tried.</summary>
    Agrees,

    /// <summary>It differs at a point that is shown.</summary>
    Refuted,

    /// <summary>None of these. It fails a run.</summary>
    Undecided,
}

/// <summary>The statement that a quantity of an experiment equals a formula.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Experiment">The waveforms and medium.</param>
/// <param name="Quantity">The quantity.</param>
/// <param name="Formula">The formula as it was read, in td, omega, gamma and the plugins' parameters.</param>
public sealed record Claim(string Id, Experiment Experiment, Quantity Quantity, Expr Formula)
{
    /// <summary>Who says so.</summary>
    public string Source { get; init; } = "";

    /// <summary>The limit that the formula is claimed in, if any.</summary>
    public Regime? Limit { get; init; }

    /// <summary>The relative tolerance of an approximate claim.</summary>
    public double? Tolerance { get; init; }

    /// <summary>The verdict that passes. By default that is proved or agrees.</summary>
    public Verdict? Expect { get; init; }

    /// <summary>Conditions that narrow the parameters' ranges.</summary>
    public IReadOnlyList<Condition> Assumptions { get; init; } = [];

    /// <summary>Remarks on how the formula was read, such as an ambiguity.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The file and line it came from, if any.</summary>
    public string Location { get; init; } = "";

    /// <summary>The formula with each parameter that has a value replaced by it.</summary>
    internal Expr Resolved => Formula.Substitute(Experiment.Scalars());

    internal IReadOnlyList<Condition> ResolvedAssumptions =>
        [.. Assumptions.Select(condition => condition.Substitute(Experiment.Scalars()))];
}
