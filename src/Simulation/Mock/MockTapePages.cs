using ApplianceAgent.Hal.Kinds.Tape;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation.Captures;
using static ApplianceAgent.Simulation.Mock.MockBytes;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>
/// The log pages, mode pages and element status of a mock drive or changer, by their names in a capture.
/// </summary>
internal static class MockTapePages
{
    private const int RobotAddress = 0, FirstBay = 1, FirstMailSlot = 501, FirstSlot = 1001;
    private const int IdentifierLength = 64;
    private const byte DriveLimitCelsius = 55;

    public static Dictionary<string, byte[]>? Build(MockDevice device) => device.Type switch
    {
        DeviceType.Tape => OfDrive(device.Drive ?? new MockDrive(), device.Alerts ?? []),
        DeviceType.Changer => OfChanger(device.Library ?? new MockLibrary(Slots: 1), device.Alerts ?? []),
        _ => null,
    };

    private static Dictionary<string, byte[]> OfDrive(MockDrive drive, int[] alerts) => new(
    [
        AlertPage(alerts),
        Log(ErrorCounterPage.WriteCode, (2, Number(drive.Rewrites)), (3, Number(drive.Rewrites)), (6, Number(0))),
        Log(ErrorCounterPage.ReadCode, (2, Number(drive.Rereads)), (3, Number(drive.Rereads)), (6, Number(0))),
        Log(SequentialAccessPage.Code, (0, Number(drive.BytesWritten)), (3, Number(0)), (0x100, Number(0))),
        Log(TemperaturePage.Code, (0, [0, drive.Celsius]), (1, [0, DriveLimitCelsius])),
        Log(DeviceStatusPage.Code, (0, [0x01, (byte)(drive.Cartridge is null ? 0x20 : 0x17), 0, 0])),
        Log(DeviceStatisticsPage.Code, (0, Number(drive.Loads)), (2, Number(drive.PowerOnHours))),
        Log(
            VolumeStatisticsPage.Code,
            (0, [(byte)(drive.Cartridge is null ? 0 : 1)]),
            (0x42, Text(drive.Cartridge, 32))),
    ]);

    private static Dictionary<string, byte[]> OfChanger(MockLibrary library, int[] alerts)
    {
        MockBay[] bays = library.Bays ?? [];
        int[] layout =
            [RobotAddress, 1, FirstSlot, library.Slots, FirstMailSlot, library.MailSlots, FirstBay, bays.Length, 0];
        return new(
        [
            AlertPage(alerts),
            Log(ChangerPages.StatisticsCode, (0, Number(library.Moves))),
            Mode(ChangerPages.AddressesCode, [.. layout.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })]),
            Mode(ChangerPages.GeometryCode, [0, 0]),
            Mode(ChangerPages.CapabilitiesCode, [0x0E, .. new byte[17]]),
            new(StoredReplies.ElementsName, ElementStatusData.Encode(
            [
                Element(ElementType.Robot, RobotAddress, null),
                .. Enumerable.Range(0, library.Slots).Select(slot => Element(ElementType.Slot, FirstSlot + slot, library.Cartridges?.GetValueOrDefault(slot + 1))),
                .. Enumerable.Range(0, library.MailSlots).Select(slot => Element(ElementType.ImportExport, FirstMailSlot + slot, library.Cartridges?.GetValueOrDefault(library.Slots + slot + 1))),
                .. bays.Select((bay, number) =>
                    Element(ElementType.DriveBay, FirstBay + number, bay.Cartridge, FirstSlot + bay.Source - 1, [2, 0, 0, IdentifierLength, .. Text(bay.Drive, IdentifierLength)])),
            ])),
        ]);
    }

    private static ElementDescriptor Element(
        ElementType type, int address, string? barcode, int? source = null, byte[]? identifier = null)
    {
        byte[] bytes =
        [
            (byte)(address >> 8), (byte)address, (byte)((barcode is null ? 0 : ElementDescriptor.Full) | (type == ElementType.Robot ? 0 : ElementDescriptor.Access)), 0, 0, 0, 0, 0, 0,
            (byte)(source is null ? 0 : 0x80), (byte)(source >> 8 ?? 0), (byte)(source ?? 0), .. Text(barcode, 32), 0, 0, 0, 0, .. identifier ?? [0, 0, 0, 0],
        ];
        return new ElementDescriptor(type, ElementDescriptor.PrimaryTag, bytes.Length, bytes);
    }

    private static KeyValuePair<string, byte[]> AlertPage(int[] flags) =>
        Log(
            TapeAlertPages.ResponseCode,
            (0, Number(flags.Aggregate(0UL, (bits, flag) => bits | (1UL << (TapeAlertPages.FlagCount - flag))))));

    private static KeyValuePair<string, byte[]> Mode(byte code, byte[] body) =>
        new(StoredReplies.ModeName(code), [code, (byte)body.Length, .. body]);
}
