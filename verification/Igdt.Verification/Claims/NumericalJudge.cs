using System.Numerics;

namespace Igdt.Verification;

/// <summary>Reaches a verdict where there is no closed form. Quadrature can refute a claim or agree with it, but never prove it.</summary>
internal static class NumericalJudge
{
    private const int Points = 8;
    private const int Corners = 8;

    /// <summary>How many times its error estimate a difference must be to count.</summary>
    private const double Margin = 10;

    public static ClaimResult Judge(Claim claim, string whyNoClosedForm, Random random)
    {
        var basis = new ClaimResult(claim, Verdict.Undecided, "");
        var preface = $"no closed form: {whyNoClosedForm}. By quadrature, ";
        if (!IsMeasurable(claim))
        {
            return basis with { Reason = preface + "only the usual first term of a limit can be checked." };
        }

        var (trials, uncertainty) = (new List<Trial>(), 0.0);
        foreach (var point in new ClaimPoints(claim, [], random).Spread(Points, Corners))
        {
            var measurements = Measure(claim, point);
            var (best, other) = (measurements[0], measurements[^1]);
            if (other.CompareWith(best.Value, best.Error) is { Holds: false } dissent)
            {
                return basis with { Reason = $"{preface}the routes {dissent}." };
            }

            if (Evaluator.Evaluate(claim.Resolved, point) is not { } claimed)
            {
                return basis with { Reason = "the formula has no value at a point tried, as when it divides by zero." };
            }

            // A value lost in its own error has no size to be relative to. A claim of as little counts against the quantity's natural size.
            var floor = Margin * best.Error;
            var size =
                Math.Max(best.Value.Magnitude, claimed.Value.Magnitude) <= floor
                    ? best.Scale
                    : Math.Max(best.Value.Magnitude, floor);
            var (error, noise) = (
                Math.Min(Complex.Abs(claimed.Value - best.Value) / size, double.MaxValue),
                best.Error / size + 1e-15
            );
            trials.Add(new(point, error));
            uncertainty = Math.Max(uncertainty, error + noise);
            if (error > (claim.Tolerance ?? 0) + Margin * noise)
            {
                return basis with
                {
                    Verdict = Verdict.Refuted,
                    Reason = Invariant(
                        $"{preface}the relative error is {error:0.0e0}, while that of the quadrature is {noise:0.0e0}."
                    ),
                    Counterexample = new(
                        point,
                        Figure.Of(claimed, 15),
                        Rounded(best.Value, 15),
                        Rounded(claimed.Value - best.Value, 4)
                    ),
                    Trials = trials,
                };
            }
        }

        var found = Invariant(
            $"{preface}the worst relative error over {trials.Count} points is {trials.Select(trial => trial.RelativeError).DefaultIfEmpty(double.NaN).Max():0.0e0}"
        );
        return (basis with { Trials = trials }) switch
        {
            var result when claim.Tolerance is null => result with
            {
                Reason = $"{found}. That cannot prove an exact claim; add a tolerance to accept it as agreement.",
            },
            var result when trials.Count > 0 && uncertainty <= claim.Tolerance => result with
            {
                Verdict = Verdict.Agrees,
                Reason = Invariant($"{found}, within the tolerance of {claim.Tolerance:0.##e0}."),
            },
            var result => result with
            {
                Reason = Invariant($"{found}, but it cannot tell errors below {uncertainty:0.0e0} apart. Widen the tolerance."),
            },
        };
    }

    private static Figure Rounded(Complex value, int digits) =>
        Complex.IsFinite(value)
            ? Figure.Of(
                Evaluator.Evaluate(
                    Expr.FromDouble(value.Real) + Expr.I * Expr.FromDouble(value.Imaginary),
                    new Dictionary<string, Expr>()
                )!,
                digits
            )
            : new(value, "beyond 1e308");

    private static bool IsMeasurable(Claim claim)
    {
        if (ClaimSetup.ApproachOf(claim) is not { } approach)
        {
            return true;
        }

        var usual = Derivation.UsualOrder(claim.Limit!.Value);
        var region = Region.Around(new([new(approach.Symbol, IsPositive: true)], []), new(() => new Dictionary<string, Expr>()));
        return claim.Resolved.IsZero || ClosedForm.Of(claim.Resolved, region).Orders(approach) == (usual, usual);
    }

    /// <summary>The quantity; or the first term of its limit, which is free diffusion's overlap, or S(0) times the interaction time (Eqs. 24, 25).</summary>
    private static IReadOnlyList<Measurement> Measure(Claim claim, IReadOnlyDictionary<string, Expr> point)
    {
        if (ClaimSetup.ApproachOf(claim) is null)
        {
            return NumericalQuantity.Measure(claim.Experiment, claim.Quantity, point);
        }

        var sequence = NumericalQuantity.Sequence(claim.Experiment, claim.Quantity, point);
        var medium = claim.Experiment.At(point).Medium(point[Expr.Duration.Name]);
        var modes = ((ModalMotion)medium.Axes.MaxBy(axis => Math.Abs(axis.Direction.X))!.Motion).Modes;
        var isFree = claim.Limit == Regime.Free;
        if (isFree && !(sequence.IsRewound(claim.Quantity.First) && sequence.IsRewound(claim.Quantity.Second)))
        {
            throw new InputException("the waveform is unbalanced, so it has no finite free limit.");
        }

        var weight = Expr.Sum(modes.Select(mode => isFree ? mode.Weight : 2 * mode.Weight * Expr.Pow(mode.TimeMs, 2)));
        var factor = Evaluator.ToDouble(Expr.Pow(point[Symbols.Gamma.Name], 2) * medium.Diffusivity * weight);
        Measurement From(Route route, Gram table) =>
            new(
                route,
                factor * sequence.Entry(table, claim.Quantity).Value,
                factor * sequence.Entry(table, claim.Quantity).Error,
                factor * sequence.Scale(table, claim.Quantity)
            );

        return isFree
            ?
            [
                From(Route.Time, sequence.Time.Free()),
                From(Route.Frequency, sequence.Frequency.UnboundedOverlap(omega => 2 / (omega * omega))),
            ]
            : [From(Route.Time, sequence.Time.Products()), From(Route.Frequency, sequence.Frequency.Overlap(_ => 1))];
    }
}
