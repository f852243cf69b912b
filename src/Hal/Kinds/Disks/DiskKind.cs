using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>SCSI, SAS and SATA disks. Each is read over just one of its paths.</summary>
internal sealed class DiskKind(PollContext context) : Kind
{
    private Dictionary<string, DiskProbe> _probes = [];
    private (ScsiView? Scsi, List<Entry> Disks) _listed = (null, []);

    public override IEnumerable<Action?> PrepareVisits(ScsiView scsi)
    {
        _listed = _listed.Scsi == scsi ? _listed : (scsi, List(scsi));
        foreach (Entry disk in _listed.Disks)
        {
            disk.Probe.Watch(disk.Unit, disk.Paths);
            yield return disk.Probe.Prepare(disk.Unit, disk.Paths);
        }
    }

    public override KindReport Report(ScsiView scsi) =>
        new(_listed.Disks.ConvertAll(disk => disk.Probe.Read(disk.Unit, disk.Transport, disk.PortNames)));

    /// <summary>Some shelves give a SATA disk's own name in place of the address that their expander gave it.</summary>
    private static List<ScsiName> PortNamesOf(LogicalUnit unit, Dictionary<ScsiAddress, ScsiPort> ports)
    {
        List<ScsiName> names = [];
        Add(unit.Identity.Name);
        foreach (UnitPath path in unit.Paths)
        {
            Add(ports[path.Address].Name);
            Add(path.Identity.Best(Association.TargetPort)?.AsName());
        }

        return names;

        void Add(ScsiName? name)
        {
            if (name is not null && !names.Contains(name))
            {
                names.Add(name);
            }
        }
    }

    private List<Entry> List(ScsiView scsi)
    {
        _probes = scsi.Renew(_probes, identity => identity.IsDisk, () => new DiskProbe(context));
        var ports = scsi.Adapters
            .SelectMany(adapter => adapter.Targets)
            .SelectMany(target => target.Paths, (target, path) => (path.Address, target.Port))
            .ToDictionary();
        return
        [
            .. from unit in scsi.Units
               where _probes.ContainsKey(unit.Key)
               let transport = ports[unit.Paths[0].Address].Transport
               select new Entry(unit, _probes[unit.Key], scsi.ProbesOf(unit), transport, PortNamesOf(unit, ports)),
        ];
    }

    private sealed record Entry(
        LogicalUnit Unit, DiskProbe Probe, List<PathProbe> Paths, Transport Transport, List<ScsiName> PortNames);
}
