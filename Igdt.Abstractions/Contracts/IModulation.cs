namespace Igdt.Abstractions;

/// <summary>What a modulation's f(t) stands for.</summary>
public enum ModulationKind
{
    /// <summary>The applied gradient as the spins feel it, with the sign flips of the pulses included: fG itself.</summary>
    Effective,

    /// <summary>The applied gradient as the amplifier plays it, so fG = f·f0.</summary>
    Played,

    /// <summary>The sign f0 that the refocusing pulses give to a steady gradient.</summary>
    Refocusing,
}

/// <summary>A gradient waveform or a refocusing scheme. It states f(t), and never a filter or an overlap.</summary>
public interface IModulation : IPlugin
{
    /// <summary>What f(t) stands for.</summary>
    ModulationKind Kind { get; }

    /// <summary>Gives f(t) for these values of the parameters.</summary>
    Waveform Describe(Arguments arguments);
}
