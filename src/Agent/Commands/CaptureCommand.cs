using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Status;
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

        string adapters = Headline.Count(inventory.Adapters.Count, "adapter");
        string units = Headline.Count(inventory.Units.Count, "logical unit");
        string backstores = Headline.Count(inventory.Lio?.Backstores.Count ?? 0, "LIO backstore");
        Console.WriteLine(
            $"Recorded {adapters}, {units} on {Headline.Count(paths.Count, "path")}, and {backstores} in {folder}");
        return ExitCode.Success;
    }
}
