namespace Igdt.Abstractions;

/// <summary>A family of distributions of the internal gradient G0.</summary>
public interface IDistribution : IPlugin
{
    /// <summary>Gives the distribution for these values of the parameters.</summary>
    GradientDistribution Describe(Arguments arguments);
}

/// <summary>A distribution of the internal gradient G0, in mT/m.</summary>
public abstract class GradientDistribution
{
    /// <summary>⟨G0⟩.</summary>
    public abstract Vector3D Mean { get; }

    /// <summary>⟨ΔG0 ΔG0⟩.</summary>
    public abstract Matrix3D Covariance { get; }

    /// <summary>⟨ΔG0 ΔG0 ΔG0⟩.</summary>
    public abstract Tensor3D ThirdMoment { get; }

    /// <summary>Draws one gradient.</summary>
    public abstract Vector3D Sample(Random random);

    /// <summary>ln⟨exp(−c·G0 − ½·G0ᵀβG0)⟩, or null where it has no closed form.</summary>
    /// <param name="cross">c, in (mT/m)⁻¹.</param>
    /// <param name="background">β, positive-semidefinite, in (mT/m)⁻².</param>
    public virtual double? LogAverage(Vector3D cross, Matrix3D background) => null;
}
