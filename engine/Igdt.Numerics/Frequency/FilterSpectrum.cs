namespace Igdt.Numerics;

/// <summary>The filters of all pairs of curves over every frequency, as a quadrature rule that any spectrum S(ω) can be put into.</summary>
internal sealed class FilterSpectrum
{
    private const double BandRatio = 4;

    private readonly List<Band> bands = [];
    private readonly int curves;

    /// <summary>Samples the filters.</summary>
    /// <param name="panels">The curves.</param>
    /// <param name="rewinder">An impulse after the last panel, if any.</param>
    /// <param name="resolution">How finely.</param>
    public FilterSpectrum(List<Panel> panels, Source? rewinder, Resolution resolution)
    {
        curves = panels[0].Series.Length;
        var lengthMs = panels[^1].To - panels[0].From;
        var shortestMs = panels.Min(panel => panel.Width);
        var lastEdge = 1.001 * resolution.Reach / shortestMs;
        var extent = (1e-12 / lengthMs, 1e15 / shortestMs);
        for (var low = 0.0; double.IsFinite(low);)
        {
            var high = low >= lastEdge ? double.PositiveInfinity : Math.Min(BandRatio * Math.Max(low, 2 * resolution.Reach / lengthMs), lastEdge);
            var sources = Sources(panels, resolution.Reach / low);
            bands.Add(new(rewinder is null ? sources : sources.Append(rewinder), curves, (low, high), extent, resolution));
            low = high;
        }
    }

    /// <summary>∫Re[F₁F₂*]·S dω/2π over the whole line for each pair, with the rounding error of the sum.</summary>
    public Gram Integrate(Func<double, double> spectrum)
    {
        var sums = new Estimate[Gram.PairCount(curves)];
        foreach (var band in bands)
        {
            for (var node = 0; node < band.Omegas.Length; node++)
            {
                var density = spectrum(band.Omegas[node]);
                for (var pair = 0; pair < sums.Length; pair++)
                {
                    var term = density * band.Weights[node * sums.Length + pair];
                    sums[pair] += new Estimate(term, 1e-13 * Math.Abs(term));
                }
            }
        }

        return new(curves, (first, second) => sums[Gram.Pair(first, second)]);
    }

    /// <summary>Short panels whole, and long ones as the jumps at their two ends.</summary>
    private static IEnumerable<Source> Sources(List<Panel> panels, double longMs)
    {
        Panel? before = null;
        foreach (var panel in panels.Append(null))
        {
            var after = panel is { Length: > 0 } && panel.Width >= longMs ? panel : null;
            if ((before ?? after) is not null)
            {
                yield return InstantSource.Edge(before, after);
            }

            if (after is null && panel is { Length: > 0 })
            {
                yield return new PanelSource(panel);
            }

            before = after;
        }
    }
}
