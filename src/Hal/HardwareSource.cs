using ApplianceAgent.Hal.Captures;
using ApplianceAgent.Hal.Files;
using ApplianceAgent.Hal.Interop;
using ApplianceAgent.Hal.Mock;
using ApplianceAgent.Hal.Peripherals;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal;

/// <summary>The machine, a capture or a mock. They differ only in these three seams, so every decoder runs on all three.</summary>
public sealed class HardwareSource : IDisposable
{
    internal HardwareSource(ISystemFiles files, IScsiTransport transport, IPeripherals peripherals, ProblemLog problems) =>
        (Files, Transport, Peripherals, Problems) = (files, transport, peripherals, problems);

    public bool IsRealHardware { get; internal init; }

    public ProblemLog Problems { get; }

    /// <summary>The SAN switches that a mock describes now.</summary>
    public Func<IReadOnlyList<MockSwitch>> MockSwitches { get; private init; } = () => [];

    internal ISystemFiles Files { get; }

    internal IScsiTransport Transport { get; }

    internal IPeripherals Peripherals { get; }

    /// <summary>Whether it is files that somebody may edit.</summary>
    internal bool IsEditable => !IsRealHardware && !IsBuiltIn;

    /// <summary>Adds what has happened since the last call. It never waits.</summary>
    internal Action<HardwareEvents> CollectEvents { get; init; } = _ => { };

    private bool IsBuiltIn { get; init; }

    private IDisposable[] Owned { get; init; } = [];

    public static HardwareSource Machine(ProblemLog problems)
    {
        // Each hung device holds a descriptor, and the usual soft limit is 1,024.
        Libc.RaiseDescriptorLimit();
        Libc.KeepRawAccessFromChildren();
        DirectoryFiles files = new("", problems);
        UeventWatcher uevents = new(problems);
        MachinePeripherals peripherals = new();
        return new(files, new SgTransport(new Attributes(files, problems)), peripherals, problems)
        {
            IsRealHardware = true,
            CollectEvents = uevents.Collect,
            Owned = [uevents, peripherals],
        };
    }

    /// <exception cref="InputException">The folder is not a capture.</exception>
    public static HardwareSource Replay(string folder, ProblemLog problems)
    {
        Replay replay = new(folder, problems);
        return new(replay, replay, replay, problems);
    }

    /// <param name="name">demo, large, or the path of a mock file.</param>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static HardwareSource Mock(string name, TimeProvider time, ProblemLog problems)
    {
        MockMachine machine = new(name, time, problems);
        return new(machine, machine, machine, problems) { CollectEvents = machine.CollectEvents, MockSwitches = () => machine.Switches, IsBuiltIn = machine.IsBuiltIn };
    }

    public void Dispose() => Array.ForEach(Owned, owned => owned.Dispose());
}
