namespace Igdt.Numerics;

internal static class Legendre
{
    /// <summary>Fills in P₀(x), P₁(x), … by Bonnet's recurrence, which is stable on [−1, 1].</summary>
    public static void Values(double x, Span<double> values)
    {
        for (var k = 0; k < values.Length; k++)
        {
            values[k] =
                k == 0 ? 1
                : k == 1 ? x
                : ((2 * k - 1) * x * values[k - 1] - (k - 1) * values[k - 2]) / k;
        }
    }

    public static double[] Values(double x, int count)
    {
        var values = new double[count];
        Values(x, values);
        return values;
    }
}
