using System.Numerics;

namespace Igdt.Verification;

/// <summary>A quantity as one numerical route found it, in the units of the point.</summary>
/// <param name="Route">The route.</param>
/// <param name="Value">The value.</param>
/// <param name="Error">Its estimated error.</param>
/// <param name="Scale">The size against which errors count, which stays finite where a cross term passes through zero.</param>
internal sealed record Measurement(Route Route, Complex Value, double Error, double Scale)
{
    public Agreement CompareWith(Complex other, double otherError) =>
        Agreement.Between(new(Complex.Abs(Value - other), Error), new(0, otherError), Scale);
}

/// <summary>Computes any quantity at a point by quadrature alone.</summary>
internal static class NumericalQuantity
{
    /// <summary>The quantity by each route that applies, the most accurate first.</summary>
    public static IReadOnlyList<Measurement> Measure(
        Experiment experiment,
        Quantity quantity,
        IReadOnlyDictionary<string, Expr> point
    )
    {
        if (quantity.Kind == QuantityKind.Overlap)
        {
            var routes = Routes(experiment, quantity, point);
            return
            [
                .. new[] { Route.Time, Route.Frequency }
                    .Where(route => routes[route][quantity] is not null)
                    .Select(route => Overlap(routes[route], quantity)),
            ];
        }

        var sequence = Sequence(experiment, quantity, point);
        Measurement From(Route route, Gram table) =>
            new(
                route,
                sequence.Entry(table, quantity).Value,
                sequence.Entry(table, quantity).Error,
                sequence.Scale(table, quantity)
            );

        return quantity.Kind == QuantityKind.InteractionTime
            ? [From(Route.Time, sequence.Time.Products()), From(Route.Frequency, sequence.Frequency.Overlap(_ => 1))]
            : [Spectral(sequence, quantity, Evaluator.ToDouble(point[Symbols.Omega.Name]))];
    }

    /// <summary>The routes to an overlap at a point.</summary>
    /// <exception cref="InputException">The overlap is infinite.</exception>
    public static OverlapRoutes Routes(Experiment experiment, Quantity quantity, IReadOnlyDictionary<string, Expr> point) =>
        new(
            Sequence(experiment, quantity, point),
            experiment.At(point).Medium(point[Expr.Duration.Name]),
            Evaluator.ToDouble(point[Symbols.Gamma.Name])
        );

    /// <summary>A transform or a filter at one frequency.</summary>
    public static Measurement Spectral(PulseSequence sequence, Quantity quantity, double omega)
    {
        var (first, second) = (sequence.IndexOf(quantity.First), sequence.IndexOf(quantity.Second));
        var transforms = sequence.Frequency.Transforms(omega);
        var (firstError, secondError) = (
            sequence.Frequency.TransformError(first, omega),
            sequence.Frequency.TransformError(second, omega)
        );
        var (firstSize, secondSize) = (sequence.Frequency.AbsoluteArea(first), sequence.Frequency.AbsoluteArea(second));
        return quantity.Kind == QuantityKind.Fourier
            ? new(Route.Frequency, transforms[first], firstError, firstSize)
            : new(
                Route.Frequency,
                (transforms[first] * Complex.Conjugate(transforms[second])).Real,
                firstError * (transforms[second].Magnitude + secondError) + secondError * transforms[first].Magnitude,
                firstSize * secondSize
            );
    }

    /// <summary>The sequence with only the waveforms that the quantity uses, so that the other need not be balanced.</summary>
    public static PulseSequence Sequence(Experiment experiment, Quantity quantity, IReadOnlyDictionary<string, Expr> point)
    {
        var applied =
            quantity.Uses(Gradient.Applied) || RecordedChoice.BringsSign(experiment.Applied) ? experiment.Applied : null;
        var refocusing =
            quantity.Uses(Gradient.Background) || applied?.Plugin.Kind == ModulationKind.Played ? experiment.Refocusing : null;
        return new Experiment(applied, refocusing, null).At(point).Sequence(point[Expr.Duration.Name]);
    }

    private static Measurement Overlap(RouteOverlaps route, Quantity quantity)
    {
        double Own(Gradient gradient) =>
            Math.Sqrt(Math.Abs(route[gradient == Gradient.Applied ? Quantity.BetaGG : Quantity.Beta00]!.Value.Value[0, 0]));

        // Formulas are in any consistent units, so the conversion to (mT/m)⁻² is undone.
        const double Unit = OverlapRoutes.SquareMetresPerSquareMicrometre;
        var (value, errors) = route[quantity]!.Value;
        return new(route.Route, value[0, 0] / Unit, errors[0, 0] / Unit, Own(quantity.First) * Own(quantity.Second) / Unit);
    }
}
