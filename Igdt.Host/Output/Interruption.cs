using System.Runtime.InteropServices;

namespace Igdt.Host;

/// <summary>While it lives, the first Ctrl-C asks the work to stop. A second one ends the process as usual.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration registration;

    public Interruption() => registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
    {
        signal.Cancel = !source.IsCancellationRequested;
        source.Cancel();
    });

    public CancellationToken Token => source.Token;

    /// <remarks>The source holds no resource, and stays usable for a signal that is already on its way.</remarks>
    public void Dispose() => registration.Dispose();
}
