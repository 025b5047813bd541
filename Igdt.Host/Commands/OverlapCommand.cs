namespace Igdt.Host;

internal sealed class OverlapCommand : IgdtCommand
{
    private readonly Option<string> applied,
        refocusing,
        diffusion,
        durations,
        gamma;

    public OverlapCommand()
        : base(
            "overlap",
            "Compute the three overlap matrices by every route that applies.",
            "--applied pgse:delta=10,separation=30 --refocusing hahn --diffusion ou:D0=2,tau=5 --duration 60"
        ) =>
        (applied, refocusing, diffusion, durations, gamma) = (
            AddApplied(),
            AddRefocusing(),
            AddDiffusion(isRequired: true),
            AddDurations(),
            AddGamma()
        );

    protected override int Run(Invocation invocation)
    {
        var experiment = invocation.Experiment(applied, refocusing, diffusion);
        var ratio = invocation.Get(gamma, Invocation.ParseGamma);
        var times = invocation.Durations(durations, experiment);
        var rows = invocation.Terminal.WithProgress("Overlaps", times.Count, advance =>
            OverlapRow.Sweep(experiment, times, ratio, advance)
        );
        var view = new OverlapView(experiment, ratio, rows);
        if (invocation.WantsJson)
        {
            invocation.Terminal.Document(view.ToJson());
        }
        else
        {
            view.Write(invocation.Terminal);
        }

        foreach (var row in rows.Where(row => row.Dissent is not null))
        {
            invocation.Terminal.Error.WriteLine(
                Invariant($"at {row.DurationMs} ms {row.Dissent}, so the values cannot be trusted.")
            );
        }

        return rows.All(row => row.Dissent is null) ? Exit.Ok : Exit.Failed;
    }
}
