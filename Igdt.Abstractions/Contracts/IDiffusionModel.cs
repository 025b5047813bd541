namespace Igdt.Abstractions;

/// <summary>A model of how the spins move. It states modes or a spectrum, and never an overlap.</summary>
public interface IDiffusionModel : IPlugin
{
    /// <summary>Gives the motion for these values of the parameters.</summary>
    Medium Describe(Arguments arguments);
}

/// <summary>Gaussian diffusion that is independent along three perpendicular axes.</summary>
/// <param name="Diffusivity">The free diffusivity D0, in µm²/ms.</param>
/// <param name="Axes">The three principal axes.</param>
public sealed record Medium(Expr Diffusivity, IReadOnlyList<PrincipalAxis> Axes)
{
    /// <summary>The same motion along every direction.</summary>
    public static Medium Isotropic(Expr diffusivity, Motion motion) =>
        new(diffusivity, [.. Enumerable.Range(0, 3).Select(axis => new PrincipalAxis(Vector3D.Axis(axis), motion))]);
}

/// <summary>A unit vector, and the motion along it.</summary>
public sealed record PrincipalAxis(Vector3D Direction, Motion Motion);
