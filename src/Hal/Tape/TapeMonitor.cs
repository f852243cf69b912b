using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tape;

/// <summary>The probes of all drives and changers, and which drive stands in which bay.</summary>
internal sealed class TapeMonitor(PollContext context)
{
    private const int VendorAndProductLength = 24;

    private Dictionary<string, DriveProbe> _drives = [];
    private Dictionary<string, ChangerProbe> _changers = [];

    /// <summary>The visits that are due.</summary>
    public List<Action> Prepare(List<LogicalUnit> units, Dictionary<ScsiAddress, PathProbe> paths)
    {
        _drives = Renew(_drives, DeviceType.Tape, () => new DriveProbe(context));
        _changers = Renew(_changers, DeviceType.Changer, () => new ChangerProbe(context));
        return
        [
            .. from unit in units
               let probe = _drives.GetValueOrDefault(unit.Key) ?? (TapeProbe?)_changers.GetValueOrDefault(unit.Key)
               let job = probe?.Prepare(unit, [.. unit.Paths.Select(path => paths[path.Address])])
               where job is not null
               select job,
        ];

        // A unit whose INQUIRY data has turned to nonsense is still the drive or changer that it was.
        Dictionary<string, T> Renew<T>(Dictionary<string, T> probes, DeviceType type, Func<T> create) =>
            units.Where(unit => unit.Identity.Type == type || (unit.Identity.Type is null && probes.ContainsKey(unit.Key)))
                .ToDictionary(unit => unit.Key, unit => probes.GetValueOrDefault(unit.Key) ?? create());
    }

    public (List<TapeDrive> Drives, List<TapeLibrary> Libraries) Read(List<LogicalUnit> units)
    {
        List<TapeLibrary> libraries = [.. units.Where(unit => _changers.ContainsKey(unit.Key)).Select(unit => _changers[unit.Key].Read(unit))];
        List<TapeDrive> drives = [.. units.Where(unit => _drives.ContainsKey(unit.Key)).Select(unit => _drives[unit.Key].Read(unit))];
        Dictionary<string, DriveBay> bayByDrive = [];
        bool allBaysKnown = libraries.TrueForAll(library => library.Contents is not null);
        foreach (TapeLibrary library in libraries)
        {
            foreach (Element bay in library.Contents?.Elements.Where(element => element.Type == ElementType.DriveBay) ?? [])
            {
                allBaysKnown &= bay.Drive is not null;
                if (bay.Drive is { } name && drives.FindAll(drive => Names(name, drive.Unit.Identity)) is [TapeDrive only])
                {
                    bayByDrive.TryAdd(only.Unit.Key, new DriveBay(library.Changer.Key, bay));
                }
            }
        }

        drives = drives.ConvertAll(drive => bayByDrive.TryGetValue(drive.Unit.Key, out DriveBay? bay)
            ? drive with { Bay = bay, IsInLibrary = true }
            : drive with { IsInLibrary = allBaysKnown ? false : null });
        return (drives, libraries.ConvertAll(library => library with
        {
            Health = Health.Worst(drives.Where(drive => drive.Bay?.LibraryKey == library.Changer.Key && drive.Unit.Health.State == HealthState.Failed)
                .Select(drive => new Health(HealthState.Degraded, $"drive {drive.Unit.Identity} has failed")).Prepend(library.Health)),
        }));
    }

    /// <summary>
    /// Whether a bay's identifier is this drive's. Changers give one of the drive's designators, or its serial number,
    /// alone or after a vendor and product that they may spell in their own way, and padded with zeros or not.
    /// </summary>
    private static bool Names(Designator identifier, DeviceIdentity drive)
    {
        ReadOnlySpan<byte> value = identifier.Value.Span;
        string?[] texts = [DeviceText.Clean(value), DeviceText.Clean(value[Math.Min(VendorAndProductLength, value.Length)..])];
        return drive.Designators.Any(own => own.Rank > 0 && own.Value.Span.SequenceEqual(identifier.Value.Span))
            || (drive.Serial?.TrimStart('0') is { Length: > 0 } serial && texts.Any(text => text?.TrimStart('0') == serial));
    }
}
