using ApplianceAgent.Hal.Captures;
using ApplianceAgent.Hal.Files;
using ApplianceAgent.Hal.Interop;
using ApplianceAgent.Hal.Mock;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal;

/// <summary>The machine, a capture or a mock. They differ only in these two seams, so every decoder runs on all three.</summary>
public sealed class HardwareSource : IDisposable
{
    internal HardwareSource(ISystemFiles files, IScsiTransport transport, ProblemLog problems) => (Files, Transport, Problems) = (files, transport, problems);

    public bool IsRealHardware { get; internal init; }

    internal ISystemFiles Files { get; }

    internal IScsiTransport Transport { get; }

    internal ProblemLog Problems { get; }

    /// <summary>Whether something has changed since the last call. It never waits.</summary>
    internal Func<bool> TakeChange { get; private init; } = () => false;

    private UeventWatcher? Watcher { get; init; }

    public static HardwareSource Machine(ProblemLog problems)
    {
        // Each hung device holds a descriptor, and the usual soft limit is 1,024.
        Libc.RaiseDescriptorLimit();
        DirectoryFiles files = new("", problems);
        UeventWatcher uevents = new(problems);
        return new(files, new SgTransport(new Attributes(files, problems)), problems) { IsRealHardware = true, TakeChange = uevents.TakeChange, Watcher = uevents };
    }

    /// <exception cref="InputException">The folder is not a capture.</exception>
    public static HardwareSource Replay(string folder, ProblemLog problems)
    {
        Replay replay = new(folder, problems);
        return new(replay, replay, problems);
    }

    /// <param name="name">demo, large, or the path of a mock file.</param>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static HardwareSource Mock(string name, TimeProvider time, ProblemLog problems)
    {
        MockMachine machine = new(name, time, problems);
        return new(machine, machine, problems) { TakeChange = machine.Reload };
    }

    public void Dispose() => Watcher?.Dispose();
}
