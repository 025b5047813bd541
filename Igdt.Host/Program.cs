using Igdt.Host;

return Cli.Run(args, Terminal.OfProcess());
