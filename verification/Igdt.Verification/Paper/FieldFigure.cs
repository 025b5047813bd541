using static Igdt.Verification.SignalCharts;

namespace Igdt.Verification;

/// <summary>Fig. 9: the ensemble model and the expansion against spins in a sinusoidal field.</summary>
internal static class FieldFigure
{
    private const int Rows = 25;
    private const int Walkers = 40_000;

    public static ChartGrid Draw(PluginCatalog catalog) => new([.. FieldPanel.All.Select(panel => Draw(catalog, panel))], Columns: 2);

    private static Chart Draw(PluginCatalog catalog, FieldPanel panel)
    {
        var simulation = panel.Simulation(catalog, Walkers, Seeds.Default, matrixTolerance: 1e-6);
        var last = Expr.FromDouble(panel.LastMs);
        var rows = Enumerable.Range(0, Rows + 1).Select(row => simulation.Run(last * (row == 0 ? Expr.Fraction(1, 1000) : Expr.Fraction(row, Rows)))).ToList();
        ChartSeries Curve(string label, int colour, Stroke stroke, Func<SimulationRow, double?> signal) =>
            new(label, [.. rows.Select(row => (row.DurationMs, signal(row) ?? double.NaN))]) { Colour = colour, Stroke = stroke };

        var title = Invariant($"({panel.Letter}) λ = {panel.WavelengthInLengths} lc, g = {panel.Amplitude} mT/m, G = {panel.Gradient} mT/m");
        return new(title, DurationAxis, SignalAxis with { IsLogarithmic = true, Min = 0.02, Max = 1.1 },
        [
            Curve("matrix", 6, Stroke.Solid, row => row.Matrix?.Signal.Value),
            Curve("walkers", 7, Stroke.Markers, row => row.Walkers?.Signal.Value),
            Curve("ensemble model", 0, Stroke.Dashed, row => row.Ensemble?.Value),
            Curve("expansion", 3, Stroke.DashDot, row => row.Expanded),
            Curve("applied term", 1, Stroke.Dotted, row => Math.Exp(-row.Attenuation.Applied / 2)),
        ]);
    }
}
