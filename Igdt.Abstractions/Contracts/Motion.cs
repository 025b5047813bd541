namespace Igdt.Abstractions;

/// <summary>The diffusion along one principal axis.</summary>
public abstract record Motion
{
    private protected Motion()
    {
    }
}

/// <summary>Unrestricted diffusion: S(ω) = 2·D0/ω².</summary>
public sealed record FreeMotion : Motion;

/// <summary>One term b·τ·exp(−|t|/τ) of the displacement correlation over D0 (Eq. 12).</summary>
/// <param name="Weight">b, without unit.</param>
/// <param name="TimeMs">τ.</param>
public sealed record Mode(Expr Weight, Expr TimeMs);

/// <summary>Restricted diffusion with a finite number of modes.</summary>
public sealed record ModalMotion(IReadOnlyList<Mode> Modes) : Motion
{
    /// <summary>Whether the modes were computed in floating point, so that no exact proof may rest on them.</summary>
    public bool IsRounded { get; init; }
}
