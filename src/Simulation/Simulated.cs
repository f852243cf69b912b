using ApplianceAgent.Devices;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Fabric;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;
using ApplianceAgent.Simulation.Mock;

namespace ApplianceAgent.Simulation;

/// <summary>The sources that stand in for the machine.</summary>
public static class Simulated
{
    /// <exception cref="InputException">The folder is not a capture.</exception>
    public static HardwareSource Replay(string folder, WarningLog warnings)
    {
        Replay replay = new(folder, warnings);
        return new HardwareSource(replay, replay, replay, warnings) { IsEditable = true };
    }

    /// <param name="name">demo, large, or the path of a mock file.</param>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static HardwareSource Mock(string name, TimeProvider time, WarningLog warnings)
    {
        MockMachine machine = new(name, time, warnings);
        return new HardwareSource(machine, machine, machine, warnings)
        {
            IsEditable = !machine.IsBuiltIn,
            CollectEvents = machine.CollectEvents,
            ReadSimulatedSwitches = () =>
                Array.ConvertAll(machine.Switches, mock => SwitchReader.Read(mock.Host, new MockSwitchAgent(mock))),
        };
    }
}
