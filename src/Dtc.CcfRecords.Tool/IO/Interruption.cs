using System.Runtime.InteropServices;

namespace Dtc.CcfRecords.Tool;

/// <summary>Until it is disposed, cleans up if the process is ended by Ctrl-C or a signal, which skips every finally block.</summary>
internal sealed class Interruption(Action cleanUp) : IDisposable
{
    private static readonly PosixSignal[] Signals =
    [
        PosixSignal.SIGINT,
        PosixSignal.SIGTERM,
        PosixSignal.SIGHUP,
        PosixSignal.SIGQUIT,
    ];

    private readonly PosixSignalRegistration[] _registrations =
    [
        .. Signals.Select(signal => PosixSignalRegistration.Create(signal, _ => cleanUp())),
    ];

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
