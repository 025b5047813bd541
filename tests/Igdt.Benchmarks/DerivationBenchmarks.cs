using Igdt.Physics;
using Igdt.Symbolic;

namespace Igdt.Benchmarks;

/// <summary>β00 of a CPMG train with td and τ as symbols, from its pieces to the printed formula.</summary>
public class DerivationBenchmarks
{
    [Params(16, 256)]
    public int Pulses { get; set; }

    [Benchmark]
    public string Derive()
    {
        Expr[] edges =
        [
            0,
            .. Enumerable.Range(0, Pulses).Select(k => Expr.Fraction(2 * k + 1, 2 * Pulses) * Expr.Duration),
            Expr.Duration,
        ];
        var train = new FormulaWaveform([
            .. Enumerable.Range(0, Pulses + 1).Select(k => new Piece(edges[k], edges[k + 1], k % 2 == 0 ? 1 : -1)),
        ]);
        var region = Region.Around(new([new("td", IsPositive: true), new("tau", IsPositive: true)], []), new());
        return Printer.Text(
            new Derivation(null, new("train", ModulationKind.Refocusing, train), region).Of(Quantity.Beta00).Formula
        );
    }
}
