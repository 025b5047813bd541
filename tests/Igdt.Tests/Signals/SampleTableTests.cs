namespace Igdt.Tests;

public sealed class SampleTableTests
{
    [Theory]
    [InlineData("gx,gy,gz\n10,0,3\n10,0,3\n40,0,-3\n")]
    [InlineData("10 0 3\n10 0 3\n40 0 -3\n")]
    [InlineData("Gz (T/m);Gx (T/m);weight\n0,0030;0,01;2\n-0,0030;0,04;1\n0,5;0,5;0\n")]
    [InlineData("x,y,z,G0x,G0y,G0z,count\n1,2,3,10,0,3,4\n4,5,6,40,0,-3,2\n")]
    public void EveryLayoutGivesTheSameEnsemble(string text)
    {
        using var scratch = new Scratch();
        var found = Tool.Catalog.Distribution($"samples:file={scratch.Write("g.csv", text)}").Describe();
        var attenuation = new Attenuation(0, new(0.1, 0.2, 0.3), 0.01 * Matrix3D.Identity);

        Near.Equal(0, (found.Mean - new Vector3D(20, 0, 1)).Length, 1e-14, scale: 20);
        Near.Equal(200, found.Covariance[0, 0], 1e-14);
        Near.Equal(-40, found.Covariance[0, 2], 1e-14);
        Near.Equal(2000, found.ThirdMoment[0, 0, 0], 1e-13);
        Near.Equal(
            Math.Log((2 * Math.Exp(-1.9 - 0.545) + Math.Exp(-3.1 - 8.045)) / 3),
            new Ensemble(found).LogSignal(attenuation).Value,
            1e-14
        );
    }

    [Fact]
    public void OneColumnLiesAlongTheAxis()
    {
        using var scratch = new Scratch();

        Assert.Equal(
            new(0, 0, 25),
            Tool.Catalog.Distribution($"samples:file={scratch.Write("g.txt", "10\n40\n")},axis=[0,0,2]").Describe().Mean
        );
    }

    [Theory]
    [InlineData("", "g.csv")]
    [InlineData("gx,gy,gz\n", "g.csv")]
    [InlineData("gx,gy,gz\n1,2,3\n4,five,6\n", "g.csv:3", "not a number")]
    [InlineData("gx,gy,gz\n#DIV/0!,2,3\n4,5,6\n7,8,9\n", "g.csv:2", "'gx'")]
    [InlineData("gx,gy,gzz\n1,2,3\n", "g.csv:1", "Name them gx, gy and gz")]
    [InlineData("1 2\n3 4\n", "Name them gx, gy and gz")]
    [InlineData("g,weight\n1,1\n2,-1\n", "g.csv:3", "negative")]
    [InlineData("g,weight\n1,0\n", "no samples")]
    public void ABadTableIsRefused(string text, params string[] parts)
    {
        using var scratch = new Scratch();

        Tool.Line(
                "signal --diffusion free:D0=2 --gradient 10 --duration 10 --distribution",
                $"samples:file={scratch.Write("g.csv", text)}"
            )
            .Refuses(parts);
    }
}
