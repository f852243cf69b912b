using ApplianceAgent.Devices.Interop;

namespace ApplianceAgent.Devices.Processes;

public static class Signals
{
    /// <summary>nohup has SIGHUP ignored, and .NET installs no handler for a signal that is. Register one straight after this.</summary>
    public static void StopIgnoringHangUp() => _ = Libc.Signal(Libc.SIGHUP, Libc.SIG_DFL);
}
