namespace Igdt.Diffusion;

/// <summary>Isotropic diffusion with no restriction.</summary>
public sealed class FreeDiffusion : IDiffusionModel
{
    /// <inheritdoc/>
    public string Name => "free";

    /// <inheritdoc/>
    public string Summary => "Unrestricted diffusion. The waveforms must be balanced.";

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters { get; } = [SharedParameters.Diffusivity];

    /// <inheritdoc/>
    public Medium Describe(Arguments arguments) => Medium.Isotropic(arguments["D0"], new FreeMotion());
}
