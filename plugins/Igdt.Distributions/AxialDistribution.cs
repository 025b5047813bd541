namespace Igdt.Distributions;

/// <summary>A distribution along one axis: a number x of known density and moments, shifted and stretched.</summary>
/// <param name="mean">The mean gradient.</param>
/// <param name="step">The change in the gradient for each unit of x.</param>
internal abstract class AxialDistribution(Vector3D mean, Vector3D step) : GradientDistribution
{
    public override Vector3D Mean => mean;

    public override Matrix3D Covariance => CentralMoment(2) * step.Outer(step);

    public override Tensor3D ThirdMoment => CentralMoment(3) * Tensor3D.Cube(step);

    /// <summary>The gradient at x = 0.</summary>
    protected Vector3D Origin => mean - Centre * step;

    protected Vector3D Step => step;

    /// <summary>The mean of x.</summary>
    protected virtual double Centre => 0;

    public override double? HigherMoment(Vector3D direction, int order) =>
        CentralMoment(order) * Math.Pow(direction.Dot(step), order);

    public override Vector3D Sample(Random random) => mean + (Draw(random) - Centre) * step;

    /// <summary>A central moment of x.</summary>
    protected abstract double CentralMoment(int order);

    /// <summary>Draws one x.</summary>
    protected abstract double Draw(Random random);
}
