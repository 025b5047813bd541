namespace Igdt.Numerics;

/// <summary>Cuts a formula's piece so that no narrow pulse or steep edge can hide between the nodes of a quadrature rule.</summary>
/// <remarks>A span is halved while the argument of an exp, tanh or erf may cross much of the range in which that function changes.</remarks>
internal static class PieceSplitter
{
    private const int MaxSpans = 4096;
    private const double SearchedDurations = 1L << 30;

    public static IEnumerable<Stretch> Split(Piece piece, double durationMs)
    {
        var from = piece.From is null ? -SearchedDurations * durationMs : DoubleFormula.Constant(piece.From);
        var to = piece.To is null ? SearchedDurations * durationMs : DoubleFormula.Constant(piece.To);
        var function = DoubleFormula.Compile(piece.Value);
        var isBounded = piece.From is not null && piece.To is not null;
        if (piece.Value.IsConstant && isBounded)
        {
            return [new(from, to, function(from), function(from))];
        }

        var edges = new SortedSet<double> { from, to };
        for (var reach = durationMs; !isBounded && reach < SearchedDurations * durationMs; reach *= 2)
        {
            edges.UnionWith(new[] { -reach, 0, reach }.Where(edge => edge > from && edge < to));
        }

        foreach (var call in piece.Value.Nodes().OfType<CallExpr>().Where(call => !call.IsConstant).Distinct())
        {
            Refine(edges, call);
        }

        var stretches = edges.Zip(edges.Skip(1), (start, end) => new Stretch(start, end, function)).ToList();
        return isBounded ? stretches : TrimTails(stretches, piece);
    }

    private static void Refine(SortedSet<double> edges, CallExpr call)
    {
        var (step, saturation) = call.Function switch
        {
            Function.Exp => (32, 50),
            Function.Tanh or Function.Sech or Function.Cosh => (16, 50),
            Function.Erf or Function.Erfc => (6, 7),
            _ => (0, 0),
        };
        var (enclose, argument) = (Enclosure.Compile(call.Argument), DoubleFormula.Compile(call.Argument));
        var pending = new Queue<(double From, double To)>(step == 0 ? [] : edges.Zip(edges.Skip(1)));
        var peak = double.NegativeInfinity;
        while (edges.Count < MaxSpans && pending.TryDequeue(out var span))
        {
            var middle = (span.From + span.To) / 2;
            peak = double.MaxNumber(peak, argument(middle));
            var (low, high) = enclose(new(span.From, span.To));
            var isFlat =
                call.Function == Function.Exp
                    ? high < Math.Min(peak, 700) - saturation || low > 700
                    : low > saturation || high < -saturation;
            if (!isFlat && high - low > step && span.To - span.From > 1e-13 * Math.Abs(middle) && edges.Add(middle))
            {
                pending.Enqueue((span.From, middle));
                pending.Enqueue((middle, span.To));
            }
        }
    }

    private static List<Stretch> TrimTails(List<Stretch> stretches, Piece piece)
    {
        // Far out, a product of a huge and a vanishing factor reads as NaN; such a span is judged by its other samples.
        var areas = stretches
            .Select(stretch =>
                (stretch.To - stretch.From)
                * Enumerable
                    .Range(0, 12)
                    .Select(k => Math.Abs(stretch.Function!(double.Lerp(stretch.From, stretch.To, k / 11.0))))
                    .Aggregate(0.0, double.MaxNumber)
            )
            .ToList();
        var negligible = 1e-19 * areas.Sum();
        var first = piece.From is null ? areas.FindIndex(area => area > negligible) : 0;
        var last = piece.To is null ? areas.FindLastIndex(area => area > negligible) : areas.Count - 1;
        if (!double.IsFinite(negligible) || (piece.From is null && first == 0) || (piece.To is null && last == areas.Count - 1))
        {
            throw new InputException("an unbounded piece of the waveform does not die away.");
        }

        return first < 0 ? [] : stretches[first..(last + 1)];
    }
}
