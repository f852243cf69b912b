using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;

namespace ApplianceAgent.Agent.Commands;

internal static class CaptureCommand
{
    public static ExitCode Execute(Setup setup, string folder)
    {
        Inventory inventory = Recorder.Capture(
            setup.Source,
            setup.OneScanSettings.PollOptions,
            Setup.OneScanPatience,
            folder.Length > 0 ? folder : throw new InputException("capture needs a folder"));
        List<UnitPath> paths = [.. inventory.Units.SelectMany(unit => unit.Paths)];
        foreach (UnitPath path in paths.Where(path => path.Health.State == HealthState.Pending))
        {
            setup.Warnings.Report($"{path.Address} is recorded from the kernel's copies of its pages, because {path.Health.Reason}");
        }

        Console.WriteLine($"Recorded {inventory.Adapters.Count} adapters, {inventory.Units.Count} logical units on {paths.Count} paths, "
            + $"and {inventory.Lio?.Backstores.Count ?? 0} LIO backstores in {folder}");
        return ExitCode.Success;
    }
}
