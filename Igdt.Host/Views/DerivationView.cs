namespace Igdt.Host;

/// <summary>Shows derived formulas in one notation, with or without their steps.</summary>
internal sealed class DerivationView(DerivationSheet sheet, FormulaFormat format, bool withSteps)
{
    public JsonObject ToJson()
    {
        var derived = sheet.Entries.Where(entry => entry.Formula is not null).ToList();
        var document = new JsonObject
        {
            ["experiment"] = Json.Of(sheet.Experiment),
            ["format"] = Names.Of(format),
            ["limit"] = sheet.Limit is { } limit ? Names.Of(limit) : null,
            ["quantities"] = Json.Object(derived, entry => entry.Quantity.Name, entry => Show(entry.Formula!)),
            ["conditions"] = Json.Of(sheet.Conditions.Select(condition => condition.ToString(format))),
            ["noClosedForm"] = Json.Object(sheet.Entries.Except(derived), entry => entry.Quantity.Name, entry => entry.WhyNone),
        };
        if (withSteps)
        {
            document["steps"] = Json.Object(
                derived,
                entry => entry.Quantity.Name,
                entry =>
                    Json.Array(sheet.StepsOf(entry.Quantity), section => new JsonObject
                    {
                        ["title"] = section.Title,
                        ["lines"] = Json.Of(section.Lines.Select(Show)),
                    })
            );
        }

        return document;
    }

    public void Write(Terminal terminal)
    {
        foreach (var entry in sheet.Entries)
        {
            foreach (var section in withSteps && entry.Formula is not null ? sheet.StepsOf(entry.Quantity) : [])
            {
                terminal.Line($"{entry.Quantity}: {section.Title}");
                section.Lines.ToList().ForEach(line => terminal.Line($"  {Show(line)}"));
            }

            terminal.Line(
                entry.Formula is null
                    ? $"{entry.Quantity}: no closed form: {entry.WhyNone}. 'igdt overlap' answers numerically."
                    : $"{entry.Quantity} = {Show(entry.Formula)}{(withSteps && entry != sheet.Entries[^1] ? "\n" : "")}"
            );
        }

        if (sheet.Conditions.Count > 0)
        {
            terminal.Line($"where {string.Join(", ", sheet.Conditions.Select(condition => condition.ToString(format)))}");
        }
    }

    private string Show(Expr formula) => Printer.Print(formula, format);

    private string Show(StepLine line) =>
        string.Concat(line.Parts.Select(part => part.Formula is null ? part.Words : part.Words + Show(part.Formula)));
}
