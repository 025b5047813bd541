namespace Igdt.Physics;

/// <summary>The symbols that every formula shares, beside the plugins' parameters.</summary>
public static class Symbols
{
    /// <summary>The angular frequency.</summary>
    public static SymbolExpr Omega { get; } = Expr.Symbol("omega");

    /// <summary>The gyromagnetic ratio.</summary>
    public static SymbolExpr Gamma { get; } = Expr.Symbol("gamma");

    /// <summary>The names that no parameter may take.</summary>
    public static IReadOnlyList<string> Reserved { get; } = [Expr.Time.Name, Expr.Duration.Name, Omega.Name, Gamma.Name];

    /// <summary>td, γ and ω as parameters, so that points are drawn for them as for any other.</summary>
    internal static IReadOnlyList<Parameter> Shared { get; } =
    [
        new(Expr.Duration.Name, "Duration.")
        {
            Unit = Unit.Milliseconds,
            Min = Bound.Positive,
            Typical = new(10, 100),
        },
        new(Gamma.Name, "Gyromagnetic ratio.")
        {
            Unit = Unit.RadiansPerMillisecondMillitesla,
            Min = Bound.Positive,
            Typical = new(60, 270),
        },
        new(Omega.Name, "Angular frequency.")
        {
            Unit = Unit.PerMillisecond,
            Typical = new(-40 / Expr.Duration, 40 / Expr.Duration),
        },
    ];
}
