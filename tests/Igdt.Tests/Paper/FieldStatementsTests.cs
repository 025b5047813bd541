namespace Igdt.Tests;

public sealed class FieldStatementsTests
{
    private readonly FieldStatements statements = new(Tool.Catalog, Seeds.Default);

    [Fact]
    public void TheEnsembleModelFollowsTheSignalWhereTheAppliedTermAloneDoesNot()
    {
        Assert.True(statements.Follows(row => row.Ensemble?.Value).Passed);
        Assert.False(statements.Follows(row => Math.Exp(-row.Attenuation.Applied / 2)).Passed);
    }

    /// <remarks>The expected values come from a separate computation, to three decimals.</remarks>
    [Theory]
    [InlineData(0, 0.085)]
    [InlineData(3, 0.112)]
    public void TheExpansionOvershootsAtTheLastTime(int index, double expected)
    {
        var panel = FieldPanel.All[index];
        var row = panel
            .Simulation(Tool.Catalog, 200_000, Seeds.Default, matrixTolerance: 1e-4)
            .Run(Expr.FromDouble(panel.LastMs));
        Near.Equal(expected, row.Expanded!.Value, 1.5e-3, scale: 1);
        Assert.True(row.Expanded > 1.4 * row.Matrix!.Signal.Value);
    }
}
