using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>Where this MIB puts a drive or changer. It follows the position, so it changes with the cabling.</summary>
internal sealed record Position(uint Controller, string Wwn, byte Bus, byte Target, byte Lun);

internal abstract record TapeDeviceRow(Position At, LogicalUnit Unit, string Location)
{
    public string Model { get; } = Unit.Identity.Model;

    public string Firmware => Unit.Identity.Revision ?? "";

    public string Serial => Unit.Identity.Serial ?? "";

    public CpqCondition Condition => Conditions.Of(Unit.Health);
}

internal sealed record TapeDriveRow(Position At, TapeDrive Drive, string Location) : TapeDeviceRow(
    At, Drive.Unit, Location);

internal sealed record TapeLibraryRow(Position At, TapeLibrary Library, string Location, List<TapeDriveRow> Drives) : TapeDeviceRow(At, Library.Changer, Location)
{
    public CpqCondition OverallCondition { get; } =
        Conditions.Worst(Drives.Select(drive => drive.Condition).Append(Conditions.Of(Library.Changer.Health)));

    public byte[] DriveList { get; } = [.. Drives.SelectMany(drive => new[] { (byte)(drive.At.Controller >> 8), (byte)drive.At.Controller, drive.At.Bus, drive.At.Target, drive.At.Lun })];

    public CpqFcTapeLibraryDoorStatusValue Door => Library.Readings.IsDoorOpen switch
    {
        true => CpqFcTapeLibraryDoorStatusValue.Open,
        false => CpqFcTapeLibraryDoorStatusValue.Closed,
        null => CpqFcTapeLibraryDoorStatusValue.Other,
    };
}

internal sealed record TapeControllerRow(
    uint Index, string Wwn, bool IsOnline, bool HasOtherPaths, CpqCondition WorstDevice)
{
    public uint Host { get; init; }

    /// <summary>Null unless it is an FC port.</summary>
    public FcAdapter? Adapter { get; init; }

    public CpqFcTapeCntlrStatusValue Status =>
        IsOnline ? CpqFcTapeCntlrStatusValue.Ok : CpqFcTapeCntlrStatusValue.Offline;

    public CpqCondition Condition => ConditionOf(IsOnline, HasOtherPaths);

    public CpqCondition OverallCondition { get; } =
        Conditions.Worst([WorstDevice, ConditionOf(IsOnline, HasOtherPaths)]);

    private static CpqCondition ConditionOf(bool online, bool otherPaths) =>
        online ? CpqCondition.Ok : otherPaths ? CpqCondition.Degraded : CpqCondition.Failed;
}

/// <summary>The rows of the tape tables, for one inventory. A SCSI host stands for Compaq's tape controller.</summary>
internal sealed class TapeRows
{
    public TapeRows(Inventory inventory, IndexStore indexes)
    {
        Drives = [.. inventory.Drives.Select(drive => new TapeDriveRow(PositionOf(drive.Unit), drive, BayOf(drive) + drive.Unit.Place))];
        Libraries =
        [
            .. inventory.Libraries.Select(library => new TapeLibraryRow(
                PositionOf(library.Changer),
                library,
                library.Place,
                [.. Drives.Where(row => row.Drive.Bay?.LibraryKey == library.Changer.Key).OrderBy(row => row.Drive.Bay?.Element.Number)])),
        ];
        Controllers =
        [
            .. Drives.Concat<TapeDeviceRow>(Libraries).GroupBy(row => row.At.Controller).Select(devices => new TapeControllerRow(
                devices.Key,
                devices.First().At.Wwn,
                IsOnline: devices.Any(row => row.Unit.Paths[0] is { IsLinkUp: true } or { Health.State: HealthState.Ok }),
                HasOtherPaths: devices.All(row => row.Unit.Paths.Any(path => path.IsLinkUp)),
                Conditions.Worst(devices.Select(row => row.Condition)))
            {
                Host = devices.First().Unit.Paths[0].Address.Host,
                Adapter = inventory.FcPorts.FirstOrDefault(port => port.Host == devices.First().Unit.Paths[0].Address.Host)?.Adapter,
            }),
        ];

        static string BayOf(TapeDrive drive) =>
            drive.Bay is { } bay ? $"{bay.LibraryName} drive {bay.Element.Number}, " : "";

        // Each part of the index is one byte, so higher addresses go to a further controller.
        Position PositionOf(LogicalUnit unit)
        {
            ScsiAddress address = unit.Paths[0].Address;
            Adapter adapter = inventory.Adapters.First(
                adapter => adapter.Targets is [RemoteTarget first, ..] && first.Paths[0].Address.Host == address.Host);
            return new Position(
                indexes.LimitedIndexOf(
                    "fca.tape-controller", $"{adapter.Key} from {address.Channel & ~0xFFu}:{address.Target & ~0xFFu}:{address.Lun & ~0xFFul}", ushort.MaxValue),
                adapter.Port.Transport == Transport.Iscsi ? "" : Values.Wwn(adapter.Port.Name),
                (byte)address.Channel,
                (byte)address.Target,
                (byte)address.Lun);
        }
    }

    public List<TapeDriveRow> Drives { get; }

    public List<TapeLibraryRow> Libraries { get; }

    public List<TapeControllerRow> Controllers { get; }
}
