using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>Tape drives and changers, and which drive stands in which bay.</summary>
internal sealed class TapeKind(PollContext context) : Kind
{
    private const int VendorAndProductLength = 24;

    private Dictionary<string, DriveProbe> _drives = [];
    private Dictionary<string, ChangerProbe> _changers = [];

    public override IEnumerable<Action?> PrepareVisits(ScsiView scsi)
    {
        _drives = scsi.Renew(_drives, identity => identity.Type == DeviceType.Tape, () => new DriveProbe(context));
        _changers =
            scsi.Renew(_changers, identity => identity.Type == DeviceType.Changer, () => new ChangerProbe(context));
        foreach (LogicalUnit unit in scsi.Units)
        {
            TapeProbe? probe = _drives.GetValueOrDefault(unit.Key) ?? (TapeProbe?)_changers.GetValueOrDefault(unit.Key);
            yield return probe?.Prepare(unit, scsi.ProbesOf(unit));
        }
    }

    public override KindReport Report(ScsiView scsi)
    {
        List<TapeLibrary> libraries = [];
        List<TapeDrive> loose = [];
        foreach (LogicalUnit unit in scsi.Units)
        {
            if (_changers.TryGetValue(unit.Key, out ChangerProbe? changer))
            {
                libraries.Add(changer.Read(unit, scsi.ProbesOf(unit)));
            }
            else if (_drives.TryGetValue(unit.Key, out DriveProbe? drive))
            {
                loose.Add(drive.Read(unit, scsi.ProbesOf(unit)));
            }
        }

        List<TapeDrive> drives = PutInBays(loose, libraries);
        List<Component> components = [.. libraries.Select(library => WithDrives(library, drives)), .. drives];
        return new KindReport(components) { UnitVerdicts = components.ConvertAll(device => (device.Key, device.Health)) };
    }

    private static List<TapeDrive> PutInBays(List<TapeDrive> drives, List<TapeLibrary> libraries)
    {
        Dictionary<string, DriveBay> bayByDrive = [];
        bool allBaysKnown = libraries.TrueForAll(library => library.Contents is not null);
        foreach (TapeLibrary library in libraries)
        {
            foreach (Element bay in library.Contents?.Elements.Where(element => element.Type == ElementType.DriveBay) ?? [])
            {
                allBaysKnown &= bay.Drive is not null;
                if (bay.Drive is { } name
                    && drives.FindAll(drive => Names(name, drive.Unit.Identity)) is [TapeDrive only])
                {
                    bayByDrive.TryAdd(only.Key, new DriveBay(library.Key, library.Name, bay));
                }
            }
        }

        return drives.ConvertAll(drive => bayByDrive.TryGetValue(drive.Key, out DriveBay? bay)
            ? drive with { Bay = bay, IsInLibrary = true }
            : drive with { IsInLibrary = allBaysKnown ? false : null });
    }

    private static TapeLibrary WithDrives(TapeLibrary library, List<TapeDrive> drives)
    {
        List<TapeDrive> own = drives.FindAll(drive => drive.Parent == library.Key);
        IEnumerable<Health> failures =
            from drive in own
            where drive.Health.State == HealthState.Failed
            select new Health(HealthState.Degraded, $"drive {drive.Name} has failed");
        return library with
        {
            Overall = Health.Worst(failures.Prepend(library.Health)),
            TakesLto = own.Count > 0 && own.TrueForAll(drive => drive.IsLto),
        };
    }

    /// <summary>
    /// Whether a bay's identifier is this drive's. Changers give one of the drive's designators, or its serial number,
    /// alone or after a vendor and product that they may spell in their own way, and padded with zeros or not.
    /// </summary>
    private static bool Names(Designator identifier, DeviceIdentity drive)
    {
        ReadOnlySpan<byte> value = identifier.Value.Span;
        foreach (Designator own in drive.Designators)
        {
            if (own.Rank > 0 && own.Value.Span.SequenceEqual(value))
            {
                return true;
            }
        }

        ReadOnlySpan<byte> afterProduct = value[Math.Min(VendorAndProductLength, value.Length)..];
        ReadOnlySpan<char> serial = drive.Serial.AsSpan().TrimStart('0');
        return !serial.IsEmpty && (Spells(value, serial) || Spells(afterProduct, serial));
    }

    private static bool Spells(ReadOnlySpan<byte> text, ReadOnlySpan<char> serial) =>
        DeviceText.Clean(text).AsSpan().TrimStart('0').SequenceEqual(serial);
}
