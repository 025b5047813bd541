namespace Igdt.Tests;

/// <remarks>The expected values are mpmath's.</remarks>
public sealed class SpecialFunctionTests
{
    [Theory]
    [InlineData(1e-6, 1.9999980000013333, 1.9047600000010582e-20, 4.0903089552374491e-246)]
    [InlineData(0.3, 1.5039612130199119, 0.00038290108992883399, 1.6855934749493112e-65)]
    [InlineData(12, 0.083333333330187388, 0.049623842597666522, 2.8837776708083651e-17)]
    [InlineData(900, 0.0011111111111111111, 0.0011037242569730224, 0.0005955634562639244)]
    [InlineData(5000, 0.0002, 0.000199760119976, 0.00017877116214296691)]
    public void ExponentialMomentsHaveFourteenDigits(double z, double zeroth, double third, double last)
    {
        var moments = new double[34];
        ExponentialMoments.Single(z, moments);
        Near.Equal(zeroth, moments[0], 1e-15);
        Near.Equal(third, moments[3], 1e-14);
        Near.Equal(last, moments[33], 2e-14);
    }

    [Theory]
    [InlineData(1e-3, 0.99999983333334167, 1.0582010101010111e-15, 1.2193940272489972e-76)]
    [InlineData(Math.PI, 3.8981718325193756e-17, 0.064716300318477473, 9.5437287041169677e-14)]
    [InlineData(9.5, -0.0079106442591378218, -0.10170345532920608, 1.4701363075561449e-5)]
    [InlineData(80, -0.01242360817404219, -0.012508483620082963, -0.0056893860285623584)]
    public void SphericalBesselFunctionsHaveFourteenDigits(double z, double zeroth, double fourth, double last)
    {
        var values = new double[19];
        SphericalBessel.Values(z, values);
        Near.Equal(zeroth, values[0], 1e-15);
        Near.Equal(fourth, values[4], 1e-14);
        Near.Equal(last, values[18], 1e-14);
    }

    [Theory]
    [InlineData("cylinder", 0, 1.8411837813406593)]
    [InlineData("cylinder", 39, 124.87130058238788)]
    [InlineData("cylinder", 40, 128.01306522392027)]
    [InlineData("cylinder", 499, 1570.0103713102478)]
    [InlineData("sphere", 0, 2.0815759778181006)]
    [InlineData("sphere", 99, 314.15289898923927)]
    public void PoreRootsHaveFourteenDigits(string pore, int index, double root)
    {
        var series = Tool
            .Catalog.Diffusion($"{pore}:D0=1,radius=1")
            .Describe(1)
            .Axes.Select(axis => axis.Motion)
            .OfType<ModeSeries>()
            .First();
        Near.Equal(root, 1 / Math.Sqrt(series.Mode(index).TimeMs), 1e-14);
    }
}
