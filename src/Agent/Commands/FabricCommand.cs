using System.Text.Json;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Commands;

internal static class FabricCommand
{
    /// <param name="mustRead">Whether to read the switches even if a running agent has done so.</param>
    public static ExitCode Execute(Setup setup, bool asJson, bool mustRead)
    {
        FabricReport report = (mustRead ? null : StatusCommand.AskAgent(setup)?.Report.Fabric) ?? Read(setup);
        using StreamWriter output = new(Console.OpenStandardOutput());
        if (asJson)
        {
            output.WriteLine(JsonSerializer.Serialize(report, StatusJson.Default.FabricReport));
        }
        else
        {
            new FabricText(Screen.For(output)).Write(report);
        }

        return report.Findings.TrueForAll(finding => finding.State == State.Ok) ? ExitCode.Success : ExitCode.Failure;
    }

    private static FabricReport Read(Setup setup) =>
        FabricReport.Of(OneScan.ReadFabric(setup) ?? throw new InputException("no switch is named: give --switch HOST, or set fabric.switches"));
}
