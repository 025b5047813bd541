namespace Igdt.Host;

/// <summary>Runs a small derivation on a spare core, so that the algebra is compiled by the time the plugins are loaded.</summary>
/// <remarks>A short command spends most of its time in the JIT compiler. Precompiled code would tie the tool to one platform.</remarks>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Derive) { IsBackground = true }.Start();
        }
    }

    private static void Derive()
    {
        var region = Region.Around(new([new("tau", IsPositive: true)], []), new());
        var bell = new PiecewiseFunction([new(null, null, Expr.Time * Expr.Exp(-Expr.Pow(Expr.Time - 1, 2) / 2))], region);
        var box = new PiecewiseFunction([new(0, 1, 1)], region);
        new Integrator(region).ModeOverlap(bell, box, Expr.Symbol("tau")).Evaluate(new Dictionary<string, Expr> { ["tau"] = 2 });
    }
}
