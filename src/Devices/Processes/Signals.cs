using System.Runtime.InteropServices;
using ApplianceAgent.Devices.Interop;

namespace ApplianceAgent.Devices.Processes;

public static class Signals
{
    /// <summary>SIGUSR1, which .NET has no name for.</summary>
    public const PosixSignal User1 = (PosixSignal)10;

    /// <summary>Returns why it could not be sent, or null.</summary>
    public static string? SendUser1(int process) => Send(process, (int)User1);

    /// <inheritdoc cref="SendUser1"/>
    public static string? SendHangUp(int process) => Send(process, Libc.SIGHUP);

    /// <summary>
    /// nohup has SIGHUP ignored, and .NET installs no handler for a signal that is. Register one straight after this.
    /// </summary>
    public static void StopIgnoringHangUp() => _ = Libc.Signal(Libc.SIGHUP, Libc.SIG_DFL);

    private static string? Send(int process, int signal)
    {
        // To kill(2), 0 and less are groups of processes.
        if (process <= 0)
        {
            return "it runs in another PID namespace";
        }

        return Libc.Kill(process, signal) == 0 ? null : Libc.Describe(Libc.Errno);
    }
}
