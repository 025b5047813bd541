namespace Igdt.Physics;

/// <summary>Fits the mean to the odd terms, in the frame of τ. Given Σ, they are linear in it.</summary>
internal sealed class MeanStage(CrossModel[] models)
{
    private readonly BatchMatrix[] jacobians = Array.ConvertAll(models, _ => new BatchMatrix(3, 3));
    private readonly BatchMatrix residuals = new(models.Length, 3);
    private readonly BatchMatrix normal = new(3, 3);

    public BatchCholesky Factor { get; } = new(3, 1e-13);

    public BatchVector Mean { get; private set; }

    /// <summary>The sum of squared residuals.</summary>
    public Batch Cost { get; private set; }

    /// <summary>The derivatives of one duration's whitened odd data, a row for each component of the mean.</summary>
    public BatchMatrix Jacobian(int duration) => jacobians[duration];

    public void Run(in BatchTensor covariance)
    {
        Span<Batch> mean = [default, default, default];
        normal.All.Clear();
        for (var duration = 0; duration < models.Length; duration++)
        {
            models[duration].SetCovariance(covariance, default);
            models[duration].LineariseOdd(residuals[duration], jacobians[duration]);
            normal.AddProducts(jacobians[duration]);
            jacobians[duration].AddTimes(residuals[duration], mean);
        }

        Factor.Factor(normal);
        Factor.Solve(mean);
        (Mean, Cost) = (BatchVector.Read(mean), Batch.Zero);
        for (var duration = 0; duration < models.Length; duration++)
        {
            var rows = jacobians[duration];
            var fitted = mean[0] * BatchVector.Read(rows[0]) + mean[1] * BatchVector.Read(rows[1]) + mean[2] * BatchVector.Read(rows[2]);
            var miss = BatchVector.Read(residuals[duration]) - fitted;
            Cost += miss.Dot(miss);
        }
    }
}
