using System.Collections.Concurrent;

namespace Igdt.Physics;

/// <summary>
/// Tunes an applied gradient for the greatest even cross term per unit noise: seeded draws over the usual ranges, and then a pattern
/// search.
/// </summary>
/// <remarks>
/// A design that can be played comes before one that cannot, whatever their merits: within [0, td], balanced, zero at the pulses and
/// within the limits.
/// </remarks>
public sealed class Tuner
{
    /// <summary>The name by which the duration is kept.</summary>
    public const string Duration = "duration";

    /// <summary>The name by which the amplitude is kept.</summary>
    public const string Amplitude = "gradient";

    private const int DrawsPerKnob = 24;
    private const int MaxPolls = 200;
    private const double FinestStrides = 1.0 / 256;

    /// <summary>A value goes back to what was given if that costs less than this part of the merit.</summary>
    private const double Indifference = 5e-3;

    private readonly DesignProblem problem;
    private readonly DesignChoice start;
    private readonly List<Knob> knobs;
    private readonly ConcurrentDictionary<string, Trial> tried = [];
    private Trial best;

    private Tuner(DesignProblem problem, DesignChoice start, List<Knob> knobs)
    {
        (this.problem, this.start, this.knobs) = (problem, start, knobs);
        best = new([.. knobs.Select(knob => knob.Start)], null, (false, int.MinValue, double.NegativeInfinity));
    }

    /// <summary>Gives each parameter that has no value the middle of its usual range, or the start of it for a whole number.</summary>
    /// <exception cref="InputException">One has no such range.</exception>
    public static Spec<IModulation> Complete(Spec<IModulation> applied, double durationMs)
    {
        foreach (var parameter in applied.Symbols.Where(symbol => symbol.Kind is ParameterKind.Real or ParameterKind.Integer))
        {
            if ((parameter.Typical ?? (parameter is { Min: { } min, Max: { } max } ? new(min.Value, max.Value) : null)) is var (from, to))
            {
                var value = (parameter.Kind == ParameterKind.Integer ? from : (from + to) / 2)
                    .Substitute(applied.Scalars).Substitute(Expr.Duration.Name, Expr.FromDouble(durationMs));
                applied = applied.With(parameter.Name, new ScalarValue(value));
            }
        }

        return applied.RequireValues();
    }

    /// <summary>Tunes the plugin's numbers, the duration and the amplitude. If none of those gives a cross term, it shifts the waveform too.</summary>
    /// <param name="given">The design to start from.</param>
    /// <param name="keep">The names of what must stay as it is: parameters, <see cref="Duration"/> and <see cref="Amplitude"/>.</param>
    /// <returns>Null if no design with a cross term was found.</returns>
    /// <exception cref="InputException">A name is unknown.</exception>
    public static SequenceDesign? Tune(SequenceDesign given, params IReadOnlyCollection<string> keep)
    {
        var (problem, choice) = (given.Problem, given.Choice);
        string[] names = [.. choice.Applied.Plugin.Parameters.Select(parameter => parameter.Name), Duration, Amplitude];
        if (keep.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"there is no '{unknown}' to keep. There are {string.Join(", ", names)}.{Spelling.Suggest(unknown, names)}");
        }

        // A scanner file's settings say how to read it.
        var parameters = RecordedChoice.Of(choice.Applied) is null ? choice.Applied.Plugin.Parameters.ExceptBy(keep, parameter => parameter.Name) : [];
        List<Knob> knobs =
        [
            .. keep.Contains(Duration) ? [] : new[] { Knob.Duration(choice.DurationMs, problem.Limits.MaxDurationMs) },
            .. parameters.Select(parameter => Knob.Of(parameter, choice.Applied, choice.DurationMs)).OfType<Knob>(),
        ];
        choice = choice with { Amplitude = keep.Contains(Amplitude) ? given.Amplitude : null };

        // A waveform that has no times to tune must be narrowed to make room for a shift.
        Knob[] room = knobs.Exists(knob => knob.IsTime) ? [] : [Knob.Span()];
        return new Tuner(problem, choice, knobs).Run() ?? new Tuner(problem, choice, [.. knobs, .. room, ShiftKnob(given)]).Run();
    }

    private static Knob ShiftKnob(SequenceDesign given)
    {
        var shift = given.FindShift();
        return Knob.Shift((given.Choice.ShiftMs + (shift.PredictedMs ?? shift.BestMs) - shift.PresentMs) / given.Choice.DurationMs);
    }

    /// <summary>A bit for each way in which a design cannot be played, with the gravest highest.</summary>
    private static int Breaches(SequenceDesign design) => new[]
    {
        design.Shape.Outside > DesignRule.Negligible,
        design.Sequence.Time.Imbalance(0) > DesignRule.Negligible,
        design.Sequence.Time.Imbalance(1) > DesignRule.Negligible,
        design.Choice.Amplitude is { } fixedAmplitude && fixedAmplitude > design.AmplitudeLimit * (1 + 1e-9),
        design.Shape.AtPulses > DesignRule.Quiet,
    }.Aggregate(0, (bits, isBreached) => 2 * bits + (isBreached ? 1 : 0));

    private SequenceDesign? Run()
    {
        var random = new Random(1);
        double[] Draw() => [.. knobs.Select(knob => knob.Tidy(double.Lerp(knob.From, knob.To, random.NextDouble())))];

        // A shorter waveform of the same shape may fit between the pulses where the given one does not.
        Improve([.. new[] { 1, 0.5, 0.25, 0.125 }.Select(factor => knobs.Select(knob => knob.IsTime ? factor * knob.Start : knob.Start).ToArray())]);
        Improve([.. Enumerable.Range(0, DrawsPerKnob * knobs.Count).Select(_ => Draw())]);
        for (var (strides, polls) = (1.0, 0); best.Score.HasCrossTerm && strides >= FinestStrides && polls < MaxPolls; polls++)
        {
            strides *= Improve(Moves(strides, together: false)) || Improve(Moves(strides, together: true)) ? 1 : 0.5;
        }

        for (var knob = 0; knob < knobs.Count; knob++)
        {
            var plainer = Evaluate([.. best.Values.Select((value, index) => index == knob ? knobs[knob].Start : value)]);
            best = (plainer.Score with { LogMerit = plainer.Score.LogMerit + Indifference / knobs.Count }).CompareTo(best.Score) > 0 ? plainer : best;
        }

        return best.Score.HasCrossTerm ? best.Design : null;
    }

    /// <summary>The points a stride away along each knob, or along each two.</summary>
    private List<double[]> Moves(double strides, bool together)
    {
        double[] Moved(double[] values, int knob, int sign) =>
            [.. values.Select((value, index) => index == knob ? knobs[knob].Moved(value, sign * strides) : value)];
        IEnumerable<(int Knob, double[] Values)> From(double[] values, int first) =>
            from knob in Enumerable.Range(first, knobs.Count - first) from sign in new[] { 1, -1 } select (knob, Moved(values, knob, sign));

        var single = From(best.Values, 0);
        return [.. (together ? single.SelectMany(move => From(move.Values, move.Knob + 1)) : single).Select(move => move.Values)];
    }

    private bool Improve(List<double[]> points)
    {
        var before = best;
        foreach (var trial in Parallelism.Map(points.Count, index => Evaluate(points[index])))
        {
            best = trial.Score.CompareTo(best.Score with { LogMerit = best.Score.LogMerit + 1e-6 }) > 0 ? trial : best;
        }

        return !ReferenceEquals(before, best);
    }

    private Trial Evaluate(double[] values) => tried.GetOrAdd(string.Join(' ', values.Select(BitConverter.DoubleToInt64Bits)), _ =>
    {
        var refused = new Trial(values, null, (false, int.MinValue, double.NegativeInfinity));
        try
        {
            var design = new SequenceDesign(problem, Choose(values));
            var soundness = -Breaches(design);
            var canWin = !(best.Score.HasCrossTerm && soundness < best.Score.Soundness) && design.HasCrossTerm;
            return canWin && design.LogMerit() is var merit && double.IsFinite(merit) ? new(values, design, (true, soundness, merit)) : refused;
        }
        catch (InputException)
        {
            return refused;
        }
    });

    private DesignChoice Choose(double[] values) => knobs.Zip(values).Aggregate(start, (choice, setting) => setting.First.Set(choice, setting.Second));

    private sealed record Trial(double[] Values, SequenceDesign? Design, (bool HasCrossTerm, int Soundness, double LogMerit) Score);
}
