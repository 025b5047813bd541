namespace Igdt.Tests;

/// <summary>A plugin that is flat on [−1, 1] along x, any part of which a test can make wrong.</summary>
internal sealed class FakeDistribution : GradientDistribution, IDistribution
{
    public string Name => "fake";

    public string Summary => "For tests.";

    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    public GradientMoments Stated { get; init; } = new(default, Matrix3D.Diagonal(new(1.0 / 3, 0, 0)));

    public LineDensity? Line { get; init; } = new(default, new(1, 0, 0), -1, 1, _ => -Math.Log(2));

    public Func<Random, Vector3D> Draw { get; init; } = random => new(2 * random.NextDouble() - 1, 0, 0);

    public double? Average { get; init; }

    public double? Higher { get; init; }

    public override Vector3D Mean => Stated.Mean;

    public override Matrix3D Covariance => Stated.Covariance;

    public override Tensor3D ThirdMoment => Stated.ThirdMoment;

    public override LineDensity? Density => Line;

    public override Vector3D Sample(Random random) => Draw(random);

    public override double? LogAverage(Vector3D cross, Matrix3D background) => Average;

    public override double? HigherMoment(Vector3D direction, int order) => Higher;

    public GradientDistribution Describe(Arguments arguments) => this;
}
