using AgentX;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Serving;

namespace ApplianceAgent.Agent.Commands;

/// <summary>Scans once and prints the view.</summary>
internal static class WalkCommand
{
    public static ExitCode Execute(Setup setup, string? subtree)
    {
        using OneScan scan = new(setup);
        MibNames names = new(scan.Modules.Schemas);
        Oid root = subtree is null ? default : names.Resolve(subtree);
        (_, MibView view) = scan.Run();

        using StreamWriter output = new(Console.OpenStandardOutput());
        bool any = false;
        foreach (VarBind variable in view.Walk(root))
        {
            output.WriteLine(names.Format(variable));
            any = true;
        }

        if (!any)
        {
            setup.Warnings.Report($"nothing is served under {subtree ?? "any module"}");
        }

        return ExitCode.Success;
    }
}
