namespace Igdt.Abstractions;

/// <summary>The unit in which a plugin receives a value. The host converts what the user typed.</summary>
public enum Unit
{
    /// <summary>A pure number.</summary>
    None,

    /// <summary>A time in ms.</summary>
    Milliseconds,

    /// <summary>A rate in 1/ms or rad/ms.</summary>
    PerMillisecond,

    /// <summary>A length in µm.</summary>
    Micrometres,

    /// <summary>A diffusivity in µm²/ms.</summary>
    SquareMicrometresPerMillisecond,

    /// <summary>A gradient in mT/m.</summary>
    MilliteslaPerMetre,

    /// <summary>A gradient's variance in (mT/m)².</summary>
    MilliteslaPerMetreSquared,

    /// <summary>A slew rate in mT/(m·ms), which is T/(m·s).</summary>
    MilliteslaPerMetrePerMillisecond,

    /// <summary>A gyromagnetic ratio in rad/(ms·mT).</summary>
    RadiansPerMillisecondMillitesla,
}
