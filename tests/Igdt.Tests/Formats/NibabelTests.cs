using System.Diagnostics;
using Igdt.Formats;

namespace Igdt.Tests;

/// <summary>A test against Debian's python3-nibabel, which is reported as skipped without it.</summary>
public sealed class NibabelFactAttribute : FactAttribute
{
    public NibabelFactAttribute() =>
        Skip = Directory.Exists("/usr/lib/python3/dist-packages/nibabel") ? null : "python3-nibabel is not installed.";
}

public sealed class NibabelTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NibabelFact]
    public void EveryTypeAndByteOrderReadsAsInNibabel()
    {
        var files = Nibabel("write", scratch.Folder, Tissue.TablePath).AsObject();

        Assert.Equal(22, files.Count);
        Assert.All(files, file =>
        {
            using var image = NiftiImage.Open(scratch.PathOf(file.Key));
            var values = new double[image.VoxelCount * image.VolumeCount];
            for (var volume = 0; volume < image.VolumeCount; volume++)
            {
                image.Read(volume, 0, values.AsSpan(12 * volume, 5));
                image.Read(volume, 5, values.AsSpan(12 * volume + 5, 7));
            }

            Assert.Equal(file.Value!["values"].Items().Select(value => value.Number()), values, (expected, actual) =>
                Math.Abs(expected - actual) < 1e-9
            );
        });
    }

    [NibabelFact]
    public void NibabelReadsTheMapsWithTheirGeometryOrderAndStatus()
    {
        var scan = Nibabel("write", scratch.Folder, Tissue.TablePath)["scan.nii.gz"]!;
        Tool.Run(
                "fit",
                Tissue.TablePath,
                "--image",
                scratch.PathOf("scan.nii.gz"),
                "--mask",
                scratch.PathOf("mask.nii"),
                "--out",
                scratch.PathOf("maps")
            )
            .Exits(0);

        var maps = Nibabel(["read", .. Directory.GetFileSystemEntries(scratch.PathOf("maps"))]);

        IEnumerable<JsonNode?> Voxel(string map, int voxel) =>
            maps[$"{map}.nii.gz"]!["values"]!.AsArray().Where((_, index) => index % 12 == voxel);
        string[] parameters = ["D0", "tau", "mean", "covariance"];
        Assert.Equal(MapFit.Maps.Count, maps.AsObject().Count);
        Assert.All(maps.AsObject(), map =>
            Assert.Equal(scan["geometry"]!.ToJsonString(), map.Value!["geometry"]!.ToJsonString())
        );
        Assert.Equal("[3,2,2,6]", maps["tau.nii.gz"]!["shape"]!.ToJsonString());
        Assert.All(Tissue.Truth.Flat().Zip(parameters.SelectMany(map => Voxel(map, 11))), pair =>
            Near.Equal(pair.First, pair.Second.Number(), 1e-6)
        );
        Assert.All(parameters.SelectMany(map => Voxel(map, 1).Concat(Voxel(map, 2))), Assert.Null);
        Assert.Equal([0, 2, 1, 0], maps["status.nii.gz"]!["values"].Items().Take(4).Select(code => code.Number()));
        Near.Equal(Tissue.Truth.Covariance.Trace, Voxel("covariance_values", 0).Sum(value => value.Number()), 1e-6);
    }

    private static JsonNode Nibabel(params string[] arguments)
    {
        var script = Repository.PathOf("tests/Igdt.Tests/Formats/nibabel_peer.py");
        var start = new ProcessStartInfo("/usr/bin/python3", [script, .. arguments]) { RedirectStandardOutput = true };
        using var python = Process.Start(start)!;
        var output = python.StandardOutput.ReadToEnd();
        python.WaitForExit();
        Assert.Equal(0, python.ExitCode);
        return JsonNode.Parse(output)!;
    }
}
