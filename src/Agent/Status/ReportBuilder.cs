using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

/// <summary>An inventory as a status report.</summary>
internal static class ReportBuilder
{
    public static State StateOf(Health health) => health.State switch
    {
        HealthState.Ok => State.Ok,
        HealthState.Degraded => State.Degraded,
        HealthState.Failed => State.Failed,
        HealthState.Unavailable => State.Unused,
        _ => State.Unknown,
    };

    public static StatusReport Build(Inventory inventory, string source, DateTimeOffset scannedAt)
    {
        ILookup<(string?, string?), Disk> byBay =
            inventory.Storage.Disks.ToLookup(disk => (disk.Bay?.Shelf.Key, disk.Bay?.Bay.Key));
        List<Problem> problems = [.. inventory.Problems.Select(AsProblem).OrderByDescending(problem => problem.State)];
        return new StatusReport(Environment.MachineName, source, scannedAt, problems)
        {
            Components = [.. inventory.Components.Select(AsStatus)],
            NotWatched =
            [
                .. from component in inventory.Components
                   where component.WhyNotWatched is not null
                   select new NotWatched(component.Key, component.Name, component.Place, component.WhyNotWatched!),
            ],
            Warnings = [.. inventory.UnmatchedPatterns.Select(pattern => $"{pattern}")],
            Shelves = [.. inventory.Storage.Shelves.Select(shelf => Describe(shelf, byBay))],
            Disks =
            [
                .. inventory.Storage.Disks.Select(disk =>
                    new DiskStatus(disk.Identity.Model, disk.Identity.Serial, disk.Place, StateOf(disk.Health), disk.Bytes, disk.Readings.Temperature?.Celsius)),
            ],
            Arrays = [.. inventory.Storage.Arrays.Where(array => array.Kind.Heading is null).Select(Describe)],
            Libraries = [.. inventory.Libraries.Select(Describe)],
            TapeDrives = [.. inventory.Drives.Select(Describe)],
            FcPorts =
            [
                .. inventory.FcPorts.Select(port => new PortStatus(
                    port.Node, port.Names.Name?.ToString(), StateOf(port.Health), port.Status.Gigabits, [.. port.Status.Logins.Select(login => $"{login.Names.Name}")])),
            ],
            Sensors = [.. inventory.Board.Parts.Concat(inventory.Board.Ups?.Sensors.Select(part => part with { Name = $"UPS {part.Name}" }) ?? []).Select(Describe)],
            Lio = inventory.Lio is { } lio ? LioReport.Of(lio) : null,
            Fabric = inventory.San is { } san ? FabricReport.Of(san) : null,
        };
    }

    private static Problem AsProblem(Component component) => new(
        StateOf(component.Health),
        component.Kind.Noun,
        component.Name,
        component.Place,
        component.Health.Reason ?? "",
        component.FirstPath?.ToString())
    {
        Key = component.Key,
        Cause = component.Health.Cause,
    };

    private static ComponentStatus AsStatus(Component component) => new(
        component.Key,
        component.Kind.Noun,
        component.Name,
        component.Place,
        component.Parent,
        StateOf(component.Health),
        component.Kind.Heading,
        [.. component.Measure().Where(measurement => measurement.Value is not null)])
    {
        Note = component.Health.Cause == HealthCause.Excused ? component.Health.Reason : null,
        Detail = component.Detail,
    };

    private static ShelfStatus Describe(Shelf shelf, ILookup<(string?, string?), Disk> byBay) => new(
        shelf.Name,
        StateOf(RollUps.OfShelf(shelf)),
        [
            .. from bay in shelf.Parts
               where bay.Kind == PartKind.Bay
               let disk = byBay[(shelf.Key, bay.Key)].MaxBy(disk => StateOf(disk.Health))
               let own = StateOf(bay.Health)

               // Of a disk that this machine does not see, the bay alone tells too little.
               select new BayStatus(bay.Number, bay.Within?.Number, disk is not null ? StateOf(disk.Health) : own == State.Ok ? State.Unknown : own, disk?.Identity.Serial),
        ],
        [.. shelf.Parts.Where(part => part.Kind != PartKind.Bay).Select(Describe)]);

    private static ArrayStatus Describe(RaidArray array) =>
        new(array.Node, $"{array.Level}".ToLowerInvariant(), StateOf(array.Health), array.Bytes, array.Progress);

    private static PartStatus Describe(Part part) =>
        new(part.Name, StateOf(part.Health), part.Reading?.Value, part.Reading?.Unit);

    private static LibraryStatus Describe(TapeLibrary library) => new(
        library.Changer.Identity.Model,
        library.Changer.Identity.Serial,
        StateOf(library.Overall),
        library.Contents?.Elements.Select(element => new SlotStatus(
            element.Type switch { ElementType.Slot => "slot", ElementType.ImportExport => "mail", ElementType.DriveBay => "drive", _ => "robot" },
            element.Number,
            element.Cartridge is not null,
            element.Cartridge?.Barcode)).ToList(),
        library.Readings.HasUnreadAlerts,
        library.AlertGap?.ToString());

    private static DriveStatus Describe(TapeDrive drive) => new(
        drive.Unit.Identity.Model,
        drive.Unit.Identity.Serial,
        drive.Place,
        StateOf(drive.Unit.Health),
        (drive.Bay?.Element.Cartridge ?? drive.Readings.Cartridge)?.Barcode,
        drive.Readings.NeedsCleaning,
        drive.Readings.HasUnreadAlerts,
        drive.AlertGap?.ToString());
}
