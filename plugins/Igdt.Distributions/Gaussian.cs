namespace Igdt.Distributions;

/// <summary>The normal distribution, along one axis or in three dimensions.</summary>
public sealed class Gaussian : IDistribution
{
    /// <inheritdoc/>
    public string Name => "gaussian";

    /// <inheritdoc/>
    public string Summary => "A normal distribution: sd along one axis, or a full covariance.";

    /// <inheritdoc/>
    public IReadOnlyList<Parameter> Parameters { get; } =
    [
        new("mean", "Mean gradient: a number along the axis, or a vector.")
        {
            Kind = ParameterKind.NumberOrVector,
            Unit = Unit.MilliteslaPerMetre,
            Typical = new(-100, 100),
        },
        new("sd", "Standard deviation along the axis. Give this or the covariance.")
        {
            Unit = Unit.MilliteslaPerMetre,
            IsOptional = true,
            Min = new(0),
            Typical = new(1, 100),
        },
        new("covariance", "Covariance: a symmetric matrix, or its principal values.")
        {
            Kind = ParameterKind.Tensor,
            Unit = Unit.MilliteslaPerMetreSquared,
            IsOptional = true,
            Min = new(0),
            Typical = new(100, 10_000),
        },
        new("axis", "Direction of sd, and of a mean given as a number.") { Kind = ParameterKind.Vector, Default = new ListValue([1, 0, 0]) },
    ];

    /// <inheritdoc/>
    public GradientDistribution Describe(Arguments arguments)
    {
        if (arguments.Has("sd") == arguments.Has("covariance"))
        {
            throw new InputException("give either sd or covariance.");
        }

        var axis = arguments.Direction("axis");
        var mean = arguments.Value("mean") is ScalarValue ? arguments.Number("mean") * axis : arguments.Vector("mean");
        var covariance = arguments.Has("sd") ? Math.Pow(arguments.Number("sd"), 2) * axis.Outer(axis) : arguments.Tensor("covariance");
        return new Normal(mean, covariance);
    }

    private sealed class Normal(Vector3D mean, Matrix3D covariance) : GradientDistribution
    {
        private readonly Matrix3D root = EigenSystem.Of(covariance).Map(variance => Math.Sqrt(Math.Max(variance, 0)));

        public override Vector3D Mean => mean;

        public override Matrix3D Covariance => covariance;

        public override Tensor3D ThirdMoment => default;

        public override Vector3D Sample(Random random) => mean + root * new Vector3D(Deviate(random), Deviate(random), Deviate(random));

        /// <remarks>With G0 = μ + Rz and z standard normal, the average is a Gaussian integral over z. It holds for a singular covariance too.</remarks>
        public override double? LogAverage(Vector3D cross, Matrix3D background)
        {
            var atMean = -cross.Dot(mean) - mean.Dot(background * mean) / 2;
            var (curvatures, axes) = EigenSystem.Of(root * background * root);
            var slopes = axes * (root * (cross + background * mean));
            return atMean + Enumerable.Range(0, 3).Sum(k => slopes[k] * slopes[k] / (1 + curvatures[k]) - Math.Log(1 + curvatures[k])) / 2;
        }

        /// <summary>The Box–Muller transform.</summary>
        private static double Deviate(Random random) =>
            Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
    }
}
