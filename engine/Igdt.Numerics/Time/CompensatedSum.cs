namespace Igdt.Numerics;

/// <summary>A sum whose rounding error does not grow with the number of terms (Knuth's two-sum).</summary>
internal readonly record struct CompensatedSum(double Rounded, double Lost)
{
    public double Value => Rounded + Lost;

    public CompensatedSum Plus(double term)
    {
        var sum = Rounded + term;
        var absorbed = sum - Rounded;
        return new(sum, Lost + (Rounded - (sum - absorbed)) + (term - absorbed));
    }
}
