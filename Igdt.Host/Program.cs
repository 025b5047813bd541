using Igdt.Host;

if (args is ["overlap" or "derive" or "signal", ..])
{
    WarmUp.Start();
}

return Cli.Run(args, Terminal.OfProcess());
