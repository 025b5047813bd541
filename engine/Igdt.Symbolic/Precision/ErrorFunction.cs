namespace Igdt.Symbolic;

/// <summary>The complementary error function on balls, anywhere in the complex plane.</summary>
internal static class ErrorFunction
{
    public static Ball Erfc(this Arithmetic math, Ball value)
    {
        if (value.Re.Sign < 0)
        {
            return math.Subtract(Ball.Of(2), math.Erfc(-value));
        }

        // Over the ball, the slope is at most (2/√π)·|exp(−z²)|.
        var gaussian = math.Exp(-math.Multiply(value, value));
        var spread = (gaussian.Upper * value.Radius).Scale(1);
        var square = (value.Size * value.Size).ToDouble();
        var centre =
            square > 0.75 * (math.Bits + 40)
                ? Asymptotic(math.Plus(16), value.Centre, gaussian)
                : Taylor(math.Plus(32 + (int)(1.5 * square)), value.Centre, square);
        return centre.Widen(spread);
    }

    /// <remarks>DLMF 7.6.2. It cancels against 1 by a factor up to exp|z²|, which the extra bits pay for.</remarks>
    private static Ball Taylor(Arithmetic math, Ball z, double square)
    {
        var twiceSquare = math.Multiply(z, z).Scale(1);
        var (term, sum) = (z, z);
        for (var odd = 3; odd < 4 * square + 3 || term.Upper.Scale(math.Bits) > sum.Size; odd += 2)
        {
            term = math.Divide(math.Multiply(term, twiceSquare), odd);
            sum = math.Add(sum, term);
        }

        // Each further term is less than half of the one before.
        var scale = math.Divide(math.Exp(-twiceSquare.Scale(-1)), math.Sqrt(math.Pi())).Scale(1);
        return math.Subtract(Ball.One, math.Multiply(scale, sum.Widen(term.Upper)));
    }

    /// <remarks>DLMF 7.12.1. For Re z ≥ 0 the remainder after n terms is below 4(n + 2) times the next one.</remarks>
    private static Ball Asymptotic(Arithmetic math, Ball z, Ball gaussian)
    {
        var ratio = -math.Inverse(math.Multiply(z, z).Scale(1));
        var (term, sum, count) = (Ball.One, Ball.Zero, 0);
        while (term.Upper > Magnitude.PowerOfTwo(-math.Bits))
        {
            sum = math.Add(sum, term);
            term = math.Multiply(math.Multiply(term, ratio), Ball.Of(2 * count++ + 1));
        }

        var series = sum.Widen(term.Upper * Magnitude.Of(4 * (count + 2)));
        return math.Divide(math.Multiply(gaussian, series), math.Multiply(z, math.Sqrt(math.Pi())));
    }
}
