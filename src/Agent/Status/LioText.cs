using static ApplianceAgent.Agent.Status.StatusText;

namespace ApplianceAgent.Agent.Status;

/// <summary>The LIO exports for people: each target with its LUNs and sessions.</summary>
internal sealed class LioText(Screen screen)
{
    public void Write(LioReport lio)
    {
        ILookup<string, BackstoreStatus> backstores = lio.Backstores.ToLookup(store => store.Key);
        foreach (TargetStatus target in lio.Targets)
        {
            string use = target.Enabled ? DescribeSessions(target.Sessions) : "disabled";
            screen.Heading(Safe($"LIO target {target.Name} ({target.Fabric}, TPG {target.PortalGroup}): {use}"));
            screen.Table(
                from lun in target.Luns
                from store in backstores[lun.Backstore]
                select new Cell[] { store.State, $"LUN {lun.Lun}", Safe(store.Name), store.Device });
            foreach (string initiator in target.Sessions ?? [])
            {
                screen.Line(Safe($"  {initiator} is logged in"));
            }
        }

        HashSet<string> mapped = [.. lio.Targets.SelectMany(target => target.Luns).Select(lun => lun.Backstore)];
        List<BackstoreStatus> unmapped = lio.Backstores.FindAll(store => !mapped.Contains(store.Key));
        if (unmapped.Count > 0)
        {
            screen.Heading("LIO backstores without a LUN");
            screen.Table(unmapped.Select(store => new Cell[] { store.State, Safe(store.Name) }));
        }
    }

    private static string DescribeSessions(List<string>? sessions) =>
        sessions is null ? "its sessions are not known" : Headline.Count(sessions.Count, "session");
}
