namespace Igdt.Host;

internal sealed class InspectCommand : IgdtCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "Pulseq, MATLAB, Camino, free-waveform text or a table. For a pair of halves, name the _A file." };
    private readonly Dictionary<Parameter, Option<string>> settings;
    private readonly Option<string> diffusion, gamma, plot;

    public InspectCommand()
        : base("inspect", "Tell what a scanner waveform really encodes.", "waveform_A.txt --timing 36,8,31 --amplitude 80 --plot waveform.svg")
    {
        Add(file);
        settings = RecordedModulation.Settings.ToDictionary(setting => setting, setting => AddOption($"--{setting.Name}", ValueName(setting), setting.Summary));
        (diffusion, gamma) = (AddDiffusion(), AddGamma());
        plot = AddOption("--plot", "F.svg", "Draw the gradient, RF sign, q(t) and spectrum of the encoding with the greatest b.");
    }

    protected override int Run(Invocation invocation)
    {
        var path = invocation.Parsed.GetValue(file)!;
        var ratio = invocation.Get(gamma, Invocation.ParseGamma);
        var medium = invocation.Read(diffusion, text => invocation.Catalog.Diffusion(text).RequireValues());
        var plotPath = invocation.Read(plot, name => name.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? name : throw new InputException($"'{name}' must end in .svg."));
        var choice = RecordedChoice.Of(Spec(invocation, path))!;
        var (recording, numbers) = (choice.Recording, choice.Numbers);
        var found = invocation.Terminal.WithProgress("Inspecting", numbers.Count, advance => Parallelism.Map(numbers.Count, index =>
        {
            var inspection = new Inspection(recording, numbers[index], medium, ratio);
            advance();
            return inspection;
        }));
        if (plotPath is not null)
        {
            var drawn = recording.Encoding(choice.Number);
            WholeFile.Write(plotPath, SvgPlot.Draw(EncodingCharts.Of(drawn, found.First(one => one.Number == choice.Number), ratio), columns: 2).ToString());
        }

        if (invocation.WantsJson)
        {
            invocation.Terminal.Document(InspectionJson.Of(recording, found, medium, ratio));
        }
        else
        {
            new InspectionView(recording, found).Write(invocation.Terminal);
        }

        return Exit.Ok;
    }

    private static string ValueName(Parameter setting) => setting.Kind switch
    {
        ParameterKind.Choice => string.Join('|', setting.Choices),
        ParameterKind.Integer => "N",
        ParameterKind.List => "MS,...",
        _ => setting.Unit == Unit.Milliseconds ? "MS" : "G",
    };

    /// <summary>The options are the settings that a spec gives after the file's path, except that a list needs no brackets.</summary>
    private Spec<IModulation> Spec(Invocation invocation, string path)
    {
        var spec = new Spec<IModulation>(
            WaveformFiles.IsFormulaFile(path) ? throw new InputException($"{path}: a formula file has no timing or amplitude. Use 'igdt overlap' or 'igdt verify' with --applied.") : WaveformFiles.Read(path),
            head: path);
        foreach (var (setting, option) in settings.Where(entry => invocation.IsGiven(entry.Value)))
        {
            var value = invocation.Get(option, text => setting.Kind != ParameterKind.List || text.StartsWith('[') ? text : text == "none" ? "[]" : $"[{text}]");
            spec = spec.With(setting.Name, invocation.Get(option, _ => ValueText.SplitList(value).Count() == 1
                ? spec.WithSettings($"{setting.Name}={value}").Given[setting.Name]
                : throw new InputException($"one value is needed, not '{value}'.")));
        }

        return spec;
    }
}
