using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Lio;

/// <summary>
/// The LIO target, from configfs. Its statistics carry SCSI-MIB's names, but the indexes and several counts there are
/// placeholders, so only the real counts are read. The auth folders, which hold secrets, are never opened.
/// </summary>
internal sealed class LioReader(Attributes machine)
{
    public const string Root = "sys/kernel/config/target";

    private readonly KeptReading<LioTarget?> _configuration = new();
    private LioStatistics _statistics = new();

    /// <summary>Null when LIO is not loaded.</summary>
    public LioTarget? Read()
    {
        LioTarget? target = _configuration.Read(machine, ReadConfiguration);
        _statistics.Refresh(machine);
        return target;
    }

    private LioTarget? ReadConfiguration(Attributes root)
    {
        _statistics = new LioStatistics();
        Attributes target = root[Root];
        if (!target.Names.Contains("core"))
        {
            return null;
        }

        Dictionary<string, Backstore> backstores = BackstoreReader.ReadAll(target["core"], _statistics);
        List<PortalGroup> groups =
        [
            .. from fabric in target.Children
               where fabric.Name != "core"
               from wwn in fabric.Children
               where wwn.Name != "discovery_auth"
               from tpg in wwn.Numbered("tpgt_")
               select new PortalGroupReader(fabric.Name, wwn.Name, tpg.Number, tpg.Entry, backstores).Read(_statistics),
        ];
        HashSet<string> exported =
            [.. groups.Where(group => group.IsEnabled).SelectMany(group => group.Luns).Select(lun => lun.BackstoreKey)];
        HashSet<string> overFc = [.. groups.Where(group => group.Port.Transport == Transport.FibreChannel).SelectMany(group => group.Luns).Select(lun => lun.BackstoreKey)];
        BackingReader backing = new(root);
        return new LioTarget(
            target.Text("version"), [.. backstores.Select(entry => Complete(entry.Key, entry.Value))], groups);

        Backstore Complete(string name, Backstore store)
        {
            Attributes folder = target[$"core/{name}"];
            Backstore judged = exported.Contains(store.Key) ? backing.AsExported(store, folder) : store;
            return overFc.Contains(store.Key) ? judged with { Device = backing.FindDevice(folder) } : judged;
        }
    }
}
