using System.Diagnostics;

namespace Igdt.Tests;

/// <summary>What only a process of its own can show: a bounded heap, another locale, and the real console.</summary>
public sealed class ProcessTests : IDisposable
{
    private const string Claim = "[[claim]]\nid = 'a'\nrefocusing = 'hahn'\nquantity = 'T0'\n";

    private readonly Scratch scratch = new();

    public static TheoryData<string, string> PastALimit =>
        new()
        {
            { "brackets", "nested more than 100 deep" },
            { "braces", "nested more than 100 deep" },
            { "arrays", "claims.toml" },
            { "tower", "too large to hold exactly" },
            { "product", "too large to hold exactly" },
            { "sweep", "at most 100000 rows" },
            { "shape", "2000000000" },
        };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(PastALimit))]
    public void InputPastALimitIsRefusedUnderASmallHeap(string kind, string cause)
    {
        static string Nested(char open, string inside, char close) =>
            new string(open, 50_000) + inside + new string(close, 50_000);
        string[] Verify(string line) => ["verify", scratch.Write("claims.toml", Claim + line)];

        var run = Start(
            kind switch
            {
                "brackets" => Verify($"formula = '{Nested('(', "td", ')')}'"),
                "braces" => Verify($"latex = '{Nested('{', "t_d", '}')}'"),
                "arrays" => Verify($"assume = {Nested('[', "", ']')}"),
                "tower" => Verify("formula = '9^9^9^9'"),
                "product" => Verify($"formula = '{string.Join('*', Enumerable.Repeat("9^9999", 20_000))}'"),
                "sweep" => ["overlap", "--diffusion", "free:D0=2", "--duration", "1:2:1e11"],
                _ =>
                [
                    "inspect",
                    scratch.Write(
                        "huge.seq",
                        File.ReadAllText(Repository.PathOf("examples/scanner/spin-echo.seq"))
                            + "\nshape_id 99\nnum_samples 2000000000\n0\n0\n1999999998\n"
                    ),
                ],
            }
        );
        run.Refuses(cause);
        Assert.Single(run.Error.TrimEnd().Split('\n'));
    }

    [Fact]
    public void ADerivationPastItsBudgetFallsBackAndSaysSo()
    {
        var wave = scratch.Write("wave.toml", "[[piece]]\nfrom = 0\nto = 'td'\nf = '(t/td)^70'");
        var overlap = Start("overlap", "--json", "--applied", wave, "--diffusion", "ou:D0=2,tau=5", "--duration", "20")
            .Exits(0)
            .Json;
        Assert.Contains("budget", overlap["notes"]![0].Text());
        Assert.True(overlap["rows"]![0]!["betaGG"]![0]![0].Number() > 0);
    }

    [Fact]
    public void OutputIsTheSameInAnyLocaleAndHasNoColourWhenRedirected()
    {
        string[] args = ["verify", "--only", "eq32", "--only", "paper/filter-ratio"];
        Assert.Equal(Tool.Run(args).Out, Start(args).Exits(0).Out.ReplaceLineEndings("\n"));
    }

    [Fact]
    public void ItHasAVersion() => Assert.Matches(@"^\d+\.\d+\.\d+", Start("--version").Exits(0).Out);

    [Fact]
    public void AShellIsOfferedPluginNames() =>
        Assert.Equal("hahn", Start("[suggest:28]", "igdt derive --refocusing hah").Exits(0).Out.Trim());

    private ToolRun Start(params string[] args)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "igdt.dll"), .. args]
        )
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x40000000", ["LC_ALL"] = "de_DE.UTF-8" },
        };
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }
}
