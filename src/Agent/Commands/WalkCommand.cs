using AgentX;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Mibs;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Agent.Commands;

/// <summary>Scans once and prints the view. It reads the running agent's indexes, and changes nothing.</summary>
internal static class WalkCommand
{
    public static void Execute(Setup setup, string? subtree)
    {
        using var state = StateDirectory.Borrow(setup.StateDirectory, setup.Problems);
        HardwareMonitor monitor = new(setup.Source, setup.OneScanOptions, TimeProvider.System);
        ServedModules modules = new(setup.Settings, new ModuleContext(state.Indexes, state.Settings, TimeProvider.System, UptimeAt: _ => 0, setup.Problems), monitor);
        MibNames names = new(modules.Schemas);
        Oid root = subtree is null ? default : names.Resolve(subtree);
        MibView view = modules.Update(monitor.Scan(Setup.OneScanPatience));

        using StreamWriter output = new(Console.OpenStandardOutput());
        bool any = false;
        foreach (VarBind variable in view.Walk(root))
        {
            output.WriteLine(names.Format(variable));
            any = true;
        }

        if (!any)
        {
            setup.Problems.Report($"nothing is served under {subtree ?? "any module"}");
        }
    }
}
