namespace Igdt.Physics;

/// <summary>What a quantity computes from its waveforms.</summary>
public enum QuantityKind
{
    /// <summary>F(ω), Eq. 10.</summary>
    Fourier,

    /// <summary>Re[F₁·F₂*].</summary>
    Filter,

    /// <summary>β, Eqs. 7–9.</summary>
    Overlap,

    /// <summary>∫f₁·f₂ dt, Eqs. 21–23.</summary>
    InteractionTime,
}

/// <summary>The two waveforms of a sequence.</summary>
public enum Gradient
{
    /// <summary>fG.</summary>
    Applied,

    /// <summary>f0.</summary>
    Background,
}

/// <summary>Something that can be derived from a sequence, and claimed about it.</summary>
public sealed record Quantity
{
    private Quantity(string name, QuantityKind kind, Gradient first, Gradient second) =>
        (Name, Kind, First, Second) = (name, kind, first, second);

#pragma warning disable CS1591 // Each is named as in formulas: G is the applied gradient and 0 the background.
    public static Quantity FourierG { get; } = new("fourierG", QuantityKind.Fourier, Gradient.Applied, Gradient.Applied);

    public static Quantity Fourier0 { get; } = new("fourier0", QuantityKind.Fourier, Gradient.Background, Gradient.Background);

    public static Quantity FilterG { get; } = new("filterG", QuantityKind.Filter, Gradient.Applied, Gradient.Applied);

    public static Quantity Filter0 { get; } = new("filter0", QuantityKind.Filter, Gradient.Background, Gradient.Background);

    public static Quantity Filter0G { get; } = new("filter0G", QuantityKind.Filter, Gradient.Background, Gradient.Applied);

    public static Quantity BetaGG { get; } = new("betaGG", QuantityKind.Overlap, Gradient.Applied, Gradient.Applied);

    public static Quantity Beta00 { get; } = new("beta00", QuantityKind.Overlap, Gradient.Background, Gradient.Background);

    public static Quantity Beta0G { get; } = new("beta0G", QuantityKind.Overlap, Gradient.Background, Gradient.Applied);

    public static Quantity TG { get; } = new("TG", QuantityKind.InteractionTime, Gradient.Applied, Gradient.Applied);

    public static Quantity T0 { get; } = new("T0", QuantityKind.InteractionTime, Gradient.Background, Gradient.Background);

    public static Quantity T0G { get; } = new("T0G", QuantityKind.InteractionTime, Gradient.Background, Gradient.Applied);
#pragma warning restore CS1591

    /// <summary>Every quantity.</summary>
    public static IReadOnlyList<Quantity> All { get; } =
    [FourierG, Fourier0, FilterG, Filter0, Filter0G, BetaGG, Beta00, Beta0G, TG, T0, T0G];

    /// <summary>The three overlaps.</summary>
    public static IReadOnlyList<Quantity> Overlaps { get; } = [BetaGG, Beta00, Beta0G];

    /// <summary>Its name in commands and files.</summary>
    public string Name { get; }

    /// <summary>What it computes.</summary>
    public QuantityKind Kind { get; }

    /// <summary>Its first waveform.</summary>
    public Gradient First { get; }

    /// <summary>Its second waveform, which may be the first again.</summary>
    public Gradient Second { get; }

    /// <summary>Whether it is a function of ω.</summary>
    public bool IsSpectral => Kind is QuantityKind.Fourier or QuantityKind.Filter;

    /// <summary>Finds a quantity by name.</summary>
    public static Quantity Parse(string name)
    {
        var names = All.Select(quantity => quantity.Name).ToList();
        return All.FirstOrDefault(quantity => quantity.Name == name)
            ?? throw new InputException(
                $"unknown quantity '{name}'. There are {string.Join(", ", names)}.{Spelling.Suggest(name, names)}"
            );
    }

    /// <summary>Whether it depends on a waveform.</summary>
    public bool Uses(Gradient gradient) => First == gradient || Second == gradient;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
