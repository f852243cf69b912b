using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

/// <summary>All that is wrong in an inventory, the gravest first. A fault is listed for the part that has it, and not again for the whole.</summary>
internal static class ProblemFinder
{
    public static State StateOf(Health health) => health.State switch
    {
        HealthState.Ok => State.Ok,
        HealthState.Degraded => State.Degraded,
        HealthState.Failed => State.Failed,
        HealthState.Unavailable => State.Unused,
        _ => State.Unknown,
    };

    public static List<Problem> Find(Inventory inventory) =>
        [.. InStorage(inventory.Storage).Concat(InUnits(inventory)).Concat(InMachine(inventory)).Where(problem => problem.State >= State.Unknown).OrderByDescending(problem => problem.State)];

    public static string PlaceOf(TapeDrive drive, Inventory inventory) =>
        inventory.Libraries.FirstOrDefault(library => library.Changer.Key == drive.Bay?.LibraryKey) is { } library
            ? $"library {library.Changer.Identity}, drive {drive.Bay?.Element.Number}, {PlaceOf(drive.Unit)}"
            : PlaceOf(drive.Unit);

    private static string PlaceOf(LogicalUnit unit) => $"SCSI {unit.Paths[0].Address}";

    private static Problem Of(Health health, string kind, string name, string place, ScsiAddress? address = null) =>
        new(StateOf(health), kind, name, place, health.Reason ?? "", address?.ToString());

    /// <summary>A sensor that gives no reading is often one that is not wired, unless the settings name it.</summary>
    private static IEnumerable<Problem> InParts(IEnumerable<Part> parts, string place) =>
        parts.Where(part => part.Health.IsFault || part.IsConfigured).Select(part => Of(part.Health, "part", part.Name, place));

    private static IEnumerable<Problem> InStorage(Storage storage)
    {
        // A disk's health has its bay's in it.
        HashSet<(string, string)> occupied = [.. storage.Disks.Select(disk => disk.Bay).OfType<DiskBay>().Select(bay => (bay.Shelf.Key, bay.Bay.Key))];
        return
        [
            .. storage.Disks.Where(disk => disk.Health.State != HealthState.Ok).Select(disk => Of(disk.Health, "disk", $"{disk.Identity}", disk.Location, disk.Address)),
            .. storage.Arrays.Select(array => Of(array.Health, "array", array.Node, $"/dev/{array.Node}")),
            .. storage.Accelerators.Select(cache => Of(cache.Health, "cache", cache.Node, $"/dev/{cache.Node}")),
            .. storage.Shelves.Select(shelf => Of(shelf.Contact, "shelf", shelf.Name, $"shelf {shelf.Name}")),
            .. storage.Shelves.SelectMany(shelf => InParts(shelf.Parts.Where(part => !occupied.Contains((shelf.Key, part.Key))), $"shelf {shelf.Name}")),
        ];
    }

    private static IEnumerable<Problem> InUnits(Inventory inventory)
    {
        HashSet<string> disks = [.. inventory.Storage.Disks.Select(disk => disk.Key)];
        var drives = inventory.Drives.ToDictionary(drive => drive.Unit.Key);
        return
            from unit in inventory.Units
            where !disks.Contains(unit.Key) && !(unit.Identity.Type == DeviceType.Enclosure && unit.Health.IsWorking)
            let drive = drives.GetValueOrDefault(unit.Key)
            let kind = drive is not null ? "tape drive" : unit.Identity.Type == DeviceType.Changer ? "library" : "device"
            select Of(unit.Health, kind, $"{unit.Identity}", drive is null ? PlaceOf(unit) : PlaceOf(drive, inventory), unit.Paths[0].Address);
    }

    private static IEnumerable<Problem> InMachine(Inventory inventory) =>
    [
        .. inventory.FcPorts.Select(port => Of(port.Health, "FC port", port.Names.Name?.ToString() ?? port.Node, port.Node)),
        .. inventory.San?.Findings.Select(finding => Of(finding.Health, finding.IsAboutSwitch ? Problem.SwitchKind : Problem.PathKind, finding.Subject, finding.Place)) ?? [],
        .. inventory.Missing.Select(thing => Of(thing.Health, thing.Kind, thing.Name, thing.Place)),
        .. InParts(inventory.Board.Parts, "this machine"),
        .. inventory.Board.Ups is { } ups ? [Of(ups.Health, "UPS", Path.GetFileName(ups.Port), ups.Port)] : Array.Empty<Problem>(),
    ];
}
