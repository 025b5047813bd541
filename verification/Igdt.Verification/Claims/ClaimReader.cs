namespace Igdt.Verification;

/// <summary>Turns <c>[[claim]]</c> tables into claims, and records whatever is wrong with them.</summary>
internal sealed class ClaimReader(PluginCatalog catalog, Faults faults)
{
    private static readonly string[] Keys =
    [
        "id",
        "source",
        "applied",
        "refocusing",
        "diffusion",
        "quantity",
        "formula",
        "latex",
        "symbols",
        "limit",
        "tolerance",
        "expect",
        "assume",
    ];

    private readonly Dictionary<string, Place> ids = [];

    public List<Claim> Claims { get; } = [];

    /// <summary>The modulation whose own claims these are. They give its <c>settings</c> in place of a spec.</summary>
    public Spec<IModulation>? Owner { get; init; }

    private string? OwnerKey =>
        Owner is null ? null
        : Owner.Plugin.Kind == ModulationKind.Refocusing ? "refocusing"
        : "applied";

    public void Read(TomlTable table)
    {
        var faultsBefore = faults.Count;
        table.Allow([.. Keys.Select(key => key == OwnerKey ? "settings" : key)]);
        table.Require("id", "quantity");
        var id = ReadId(table);
        var quantity = faults.Read(table.Text("quantity"), Quantity.Parse);
        var limit = faults.Read<Regime?>(table.Text("limit"), text => Names.Parse<Regime>(text, "limit"));
        var expect = faults.Read<Verdict?>(table.Text("expect"), ParseExpectation);
        var tolerance = table.Number("tolerance");
        if (tolerance is { Value: not (> 0 and < double.PositiveInfinity) })
        {
            faults.Add(tolerance.Place, "the tolerance must be a positive number, such as 1e-4.");
        }

        // Without a valid experiment its symbols are unknown, but the formula's syntax can still be checked.
        var experiment = ReadExperiment(table, quantity);
        var symbols = experiment is null || quantity is null ? null : SymbolsOf(experiment, quantity);
        var reading = ReadFormula(table, symbols);
        var assumptions = table
            .Texts("assume")
            .SelectMany(text => faults.Read(text, value => ConditionParser.Parse(value, symbols)) ?? [])
            .ToList();
        var source = table.Text("source")?.Value ?? "";
        if (faults.Count > faultsBefore)
        {
            return;
        }

        var claim = new Claim(id!, experiment!, quantity!, reading!.Formula)
        {
            Source = source,
            Limit = limit,
            Tolerance = tolerance?.Value,
            Expect = expect,
            Assumptions = assumptions,
            Notes = reading.Notes,
            Location = table.Place.ToString(),
        };
        if (faults.Read(new TomlText(table.Place, ""), _ => ClaimSetup.Validated(claim)) is not null)
        {
            Claims.Add(claim);
        }
    }

    private static Verdict? ParseExpectation(string text) =>
        Names.Parse<Verdict>(text, "verdict") is var verdict and not Verdict.Undecided
            ? verdict
            : throw new InputException("an undecided claim always fails. Expect proved, agrees or refuted.");

    private static string[] SymbolsOf(Experiment experiment, Quantity quantity) =>
        [
            Expr.Duration.Name,
            .. quantity.IsSpectral ? [Symbols.Omega.Name] : Array.Empty<string>(),
            Symbols.Gamma.Name,
            .. experiment.Scalars().Keys,
        ];

    private string? ReadId(TomlTable table)
    {
        if (table.Text("id") is not { } id)
        {
            return null;
        }

        if (string.IsNullOrWhiteSpace(id.Value))
        {
            faults.Add(id.Place, "the id is empty.");
        }
        else if (!ids.TryAdd(id.Value, id.Place))
        {
            faults.Add(id.Place, $"the id '{id.Value}' is repeated. It is first used at {ids[id.Value]}.");
        }

        return id.Value;
    }

    private Experiment? ReadExperiment(TomlTable table, Quantity? quantity)
    {
        var faultsBefore = faults.Count;
        var folder = Path.GetDirectoryName(table.Place.File) ?? "";
        var own = Owner is null ? null : faults.Read(table.Text("settings") ?? new(table.Place, ""), Owner.WithSettings);
        var applied = OwnerKey == "applied" ? own : faults.Read(table.Text("applied"), text => catalog.Applied(text, folder));
        var refocusing = OwnerKey == "refocusing" ? own : faults.Read(table.Text("refocusing"), catalog.Refocusing);
        var diffusion = faults.Read(table.Text("diffusion"), catalog.Diffusion);
        if (quantity?.Uses(Gradient.Applied) == true && !table.Has("applied") && OwnerKey != "applied")
        {
            faults.Add(table.Place, $"{quantity} needs the key 'applied'.");
        }

        if (quantity?.Kind == QuantityKind.Overlap && !table.Has("diffusion"))
        {
            faults.Add(table.Place, $"{quantity} needs the key 'diffusion'.");
        }

        if (quantity is not null && (quantity.Uses(Gradient.Background) || applied?.Plugin.Kind == ModulationKind.Played))
        {
            refocusing ??= faults.Read(new TomlText(table.Place, PaperDefaults.Refocusing), catalog.Refocusing);
        }

        var experiment = faults.Read(table.Text("applied") ?? new(table.Place, ""), _ =>
            new Experiment(applied, refocusing, diffusion).WithoutIdleRefocusing()
        );
        if (experiment is { Refocusing: null } && refocusing is not null && table.Text("refocusing") is { } idle)
        {
            faults.Add(
                idle.Place,
                "the applied file has its own RF sign. Leave 'refocusing' out, or put :refocus-at=[...] after the file's path."
            );
        }

        return faults.Count > faultsBefore ? null : experiment;
    }

    private Reading? ReadFormula(TomlTable table, string[]? symbols)
    {
        if (table.Has("formula") == table.Has("latex"))
        {
            faults.Add(table.Place, "give exactly one of 'formula' and 'latex'.");
        }

        var aliases = new Dictionary<string, Expr>();
        var spellings = table.Table("symbols");
        foreach (var name in spellings?.Entries.Keys.AsEnumerable() ?? [])
        {
            aliases[name] = faults.Read(spellings!.Formula(name), text => FormulaParser.Parse(text, symbols))
                ?? Expr.Symbol(name);
        }

        return table.Has("latex")
            ? faults.Read(table.Text("latex"), text => LatexParser.Parse(text, symbols, aliases))
            : faults.Read(table.Formula("formula"), text => new Reading(
                FormulaParser.Parse(text, symbols?.Union(aliases.Keys).ToList()).Substitute(aliases),
                []
            ));
    }
}
