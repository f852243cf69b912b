using System.Net.Sockets;
using System.Runtime.InteropServices;
using AgentX;
using ApplianceAgent.Agent.Daemon;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Processes;
using ApplianceAgent.Mibs.State;
using Microsoft.Extensions.Hosting.Systemd;

namespace ApplianceAgent.Agent.Commands;

/// <summary>The daemon's main thread, which only watches the others and takes signals.</summary>
internal static class RunCommand
{
    private static readonly TimeSpan LedPatience = TimeSpan.FromSeconds(1);

    /// <summary>snmpd has given up on an answer by then.</summary>
    private static readonly TimeSpan LongestRequest = TimeSpan.FromSeconds(6);

    private static readonly ServiceState Watchdog = new("WATCHDOG=1");

    public static ExitCode Execute(Setup setup)
    {
        TaskCompletionSource stop = new();
        SystemdNotifier systemd = new();
        Signals.StopIgnoringHangUp();
        using PosixSignalRegistration terminate = On(PosixSignal.SIGTERM, () => stop.TrySetResult()), interrupt = On(
            PosixSignal.SIGINT, () => stop.TrySetResult()),
            hangUp = On(PosixSignal.SIGHUP, setup.Reload);
        using StateDirectory state = setup.StateDirectory is { } path
            ? StateDirectory.Own(path, setup.Warnings)
            : StateDirectory.Borrow(null, setup.Warnings);
        using Subagent subagent = new(new SubagentOptions { Master = setup.Settings.Socket, Description = "appliance-agent", Logger = setup.Logger });
        ViewPublisher publisher = new(subagent, setup.Warnings);
        ScanLoop loop = new(setup, state, subagent, publisher);
        using PosixSignalRegistration resend = On(Signals.User1, loop.ResendAlarms);
        using StatusSocket status = new(setup.Settings.Socket, loop.Observe, setup.Warnings);

        // The scan gets a thread that nobody waits for, so that shutdown never waits for hardware.
        Task scanning = Task.Factory.StartNew(
            () => loop.Run(stop.Task, () => Tell(ServiceState.Ready)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([stop.Task, scanning], TimeSpan.FromSeconds(1)) < 0)
        {
            publisher.WithdrawIfStuck(setup.Settings.PollOptions.StaleAfter);

            // Hung hardware and an absent snmpd are not cured by a restart. A stuck AgentX thread is.
            if (subagent.TimeInRequest < LongestRequest)
            {
                Tell(Watchdog);
            }
        }

        Tell(ServiceState.Stopping);
        if (scanning.IsFaulted)
        {
            scanning.GetAwaiter().GetResult();
        }

        if (loop.HasLitLeds)
        {
            Task.WaitAny([scanning], LedPatience);
        }

        return ExitCode.Success;

        void Tell(ServiceState news)
        {
            try
            {
                systemd.Notify(news);
            }
            catch (SocketException error)
            {
                setup.Warnings.Report($"cannot notify systemd: {error.Message}");
            }
        }
    }

    private static PosixSignalRegistration On(PosixSignal signal, Action act) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        act();
    });
}
