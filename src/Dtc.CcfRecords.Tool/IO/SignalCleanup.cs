using System.Runtime.InteropServices;

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Until it is disposed, runs an action if Ctrl-C or a signal ends the process, because no finally block runs then.
/// </summary>
internal sealed class SignalCleanup(Action cleanUp) : IDisposable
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

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in _registrations)
        {
            registration.Dispose();
        }
    }
}
