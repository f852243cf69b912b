using System.Runtime.InteropServices;
using AgentX;
using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Agent.Commands;

/// <summary>The daemon: scans on one thread and publishes what it finds, while the subagent answers on its own.</summary>
internal static class RunCommand
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(750);
    private static readonly TimeSpan LedPatience = TimeSpan.FromSeconds(1);

    public static void Execute(Setup setup)
    {
        TaskCompletionSource stop = new();
        using PosixSignalRegistration terminate = StopOn(PosixSignal.SIGTERM, stop), interrupt = StopOn(PosixSignal.SIGINT, stop);
        using StateDirectory state = setup.StateDirectory is { } path ? StateDirectory.Own(path, setup.Problems) : StateDirectory.Borrow(null, setup.Problems);
        using Subagent subagent = new(new SubagentOptions { Master = setup.Settings.Socket, Description = "appliance-agent", Logger = setup.Logger });

        // The scan gets a thread that nobody waits for, so that shutdown never waits for hardware.
        ViewPublisher publisher = new(subagent, setup.Settings.PollOptions.StaleAfter, setup.Problems);
        HardwareMonitor monitor = new(setup.Source, setup.Settings.PollOptions, TimeProvider.System);
        Task scanning = Task.Factory.StartNew(
            () => Scan(setup, monitor, state, subagent, publisher, stop.Task), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        while (Task.WaitAny([stop.Task, scanning], TimeSpan.FromSeconds(1)) < 0)
        {
            publisher.WithdrawIfStuck();
        }

        if (scanning.IsFaulted)
        {
            scanning.GetAwaiter().GetResult();
        }

        if (monitor.Leds.IsBusy)
        {
            Task.WaitAny([scanning], LedPatience);
        }
    }

    private static void Scan(Setup setup, HardwareMonitor monitor, StateDirectory state, Subagent subagent, ViewPublisher publisher, Task stop)
    {
        ServedModules modules = new(setup.Settings, new ModuleContext(state.Indexes, state.Settings, TimeProvider.System, subagent.GetUptimeAt, setup.Problems), monitor);
        Registrations registrations = new(subagent);
        HealthLog healthLog = new(setup.Logger);
        SnmptrapSender snmptrap = new(setup.Settings.TrapCommunity, setup.Problems);

        monitor.Interval = modules.Interval;

        // Registering before the first scan would tell a manager that the machine has no devices.
        ScanAndPublish();
        foreach (ModuleSchema schema in modules.Schemas.IntersectBy(modules.Regions.Select(region => region.Subtree), schema => schema.Root))
        {
            subagent.AddAgentCapabilities(schema.Root, $"{schema.Name}, served by appliance-agent");
        }

        subagent.Start();
        while (!stop.Wait(Tick))
        {
            monitor.Interval = modules.Interval;
            if (monitor.IsScanDue())
            {
                ScanAndPublish();
            }

            foreach (Notification notification in subagent.IsConnected ? modules.TakeNotifications() : [])
            {
                subagent.Notify(notification.Oid, notification.Objects);
                snmptrap.Queue(notification, subagent.GetUptimeAt(TimeProvider.System.GetTimestamp()));
            }
        }

        // Nobody else would put out the locate LEDs that are still lit.
        monitor.Leds.PutOutAll();
        while (monitor.Leds.IsBusy)
        {
            monitor.Scan(Patience);
            Thread.Sleep(Tick / 4);
        }

        void ScanAndPublish()
        {
            publisher.Publish(() =>
            {
                Inventory inventory = monitor.Scan(Patience);
                healthLog.Observe(inventory);
                return modules.Update(inventory);
            });
            registrations.Keep(modules.Regions);
        }
    }

    private static PosixSignalRegistration StopOn(PosixSignal signal, TaskCompletionSource stop) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        stop.TrySetResult();
    });
}
