namespace Igdt.Symbolic;

/// <summary>Stops a derivation that would outgrow time and memory, so that the numerical routes can answer instead.</summary>
internal static class Budget
{
    public const int MaxProducts = 1_000_000;
    public const int MaxTerms = 50_000;
    public const int MaxPower = 1_000;
    public const int MaxDegree = 60;

    public static void Require(long size, int limit, string what)
    {
        if (size > limit)
        {
            throw new NoClosedFormException($"the algebra outgrew its budget of {limit} {what}");
        }
    }
}
