using System.Buffers.Binary;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Kinds.Disks;
using ApplianceAgent.Hal.Kinds.Nvme;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Simulation.Captures;
using static ApplianceAgent.Simulation.Mock.MockBytes;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>
/// What a mock disk says of its health, by the replies' names in a capture. Each is made when it is asked for.
/// </summary>
internal static class MockDiskPages
{
    private const byte LimitCelsius = 60;

    // An hour's traffic at 40 MB/s stands behind each hour of its life.
    private const ulong BytesPerHour = 144_000_000_000;

    public static string[] ScsiNames { get; } =
        ["log-02", "log-03", "log-0d", "log-11", "log-15", "log-18", "log-2f", "vpd-b1"];

    public static byte[]? OfScsi(MockDisk disk, string name) => name switch
    {
        StoredReplies.RequestSenseName when disk.Asleep => [0x72, 0, 0x5E, 0x02, 0, 0, 0, 0],
        StoredReplies.DefectsName => [0, 0x0C, 0, 0, .. Number(disk.Defects * 8ul, 4)],
        "vpd-b1" => Page(0, CharacteristicsPage.Code, [.. Number(Math.Max(1u, disk.Rpm), 2), .. new byte[58]]),
        "log-02" => Errors(ErrorCounterPage.WriteCode, disk.PowerOnHours * BytesPerHour / 2),
        "log-03" => Errors(ErrorCounterPage.ReadCode, disk.PowerOnHours * BytesPerHour),
        "log-0d" => Log(TemperaturePage.Code, (0, [0, disk.Celsius]), (1, [0, LimitCelsius])).Value,
        "log-11" when disk.Rpm == 0 => Log(SolidStatePage.Code, (1, [0, 0, 0, disk.Wear])).Value,
        "log-15" => Log(BackgroundScanPage.Code, (0, [.. Number(disk.PowerOnHours * 60ul, 4), .. new byte[8]])).Value,
        "log-18" => Log(SasPortPage.Code, (1, SasPort(0)), (2, SasPort(1))).Value,
        "log-2f" =>
            Log(ExceptionsPage.Code, (0, [(byte)(disk.Failing ? 0x5D : 0), (byte)(disk.Failing ? 0x10 : 0), disk.Celsius])).Value,
        _ => null,
    };

    public static byte[]? OfAta(MockDevice device, MockDisk disk, string name) => name switch
    {
        "ata-power-mode" => StoredReplies.AtaSense(count: (byte)(disk.Asleep ? 0 : 0xFF)),
        "ata-smart-status" =>
            disk.Failing ? StoredReplies.AtaSense(0, 0xF4, 0x2C) : StoredReplies.AtaSense(0, 0x4F, 0xC2),
        "ata-identify" => Identify(device, disk),
        "ata-smart-data" =>
            Sector([0x10, 0, .. Attribute(5, 1, disk.Defects), .. Attribute(9, 0, disk.PowerOnHours), .. Attribute(194, 0, disk.Celsius)]),
        "ata-smart-thresholds" => Sector([0x10, 0, 5, 10, .. new byte[10], 9, .. new byte[11], 194]),
        _ => null,
    };

    public static byte[] OfNvme(MockDisk disk)
    {
        byte[] log = new byte[NvmeHealthLog.Length];
        log[0] = (byte)(disk.Failing ? 0x04 : 0);
        log[3] = 100;
        log[4] = 10;
        log[5] = disk.Wear;
        BinaryPrimitives.WriteInt32LittleEndian(log.AsSpan(128), disk.PowerOnHours);
        BinaryPrimitives.WriteUInt16LittleEndian(log.AsSpan(1), (ushort)(disk.Celsius + 273));
        return log;
    }

    private static byte[] Errors(byte code, ulong bytes) =>
        Log(code, (2, Number(0)), (3, Number(0)), (5, Number(bytes)), (6, Number(0))).Value;

    // One phy, at 12 Gbit/s.
    private static byte[] SasPort(byte phy) => [0x06, 0, 0, 1, 0, phy, 0, 44, 0x20, 0x0B, .. new byte[42]];

    private static byte[] Attribute(byte id, byte flags, ushort raw) =>
        [id, flags, 0, 100, 100, (byte)raw, (byte)(raw >> 8), 0, 0, 0, 0, 0];

    private static byte[] Identify(MockDevice device, MockDisk disk)
    {
        byte[] data = new byte[AtaCommands.SectorLength - 1];
        foreach ((int word, int value) in new[] { (76, 0x0E), (77, 0x06), (82, 1), (83, 0x4400), (85, 1), (217, Math.Max(1, (int)disk.Rpm)) })
        {
            BinaryPrimitives.WriteUInt16LittleEndian(data.AsSpan(2 * word), (ushort)value);
        }

        foreach ((int index, byte character) in Text(device.Revision, 8).Concat(Text(device.Product, 40)).Index())
        {
            data[((2 * 23) + index) ^ 1] = character;
        }

        BinaryPrimitives.WriteUInt64LittleEndian(data.AsSpan(2 * 100), disk.Sectors);
        data[510] = 0xA5;
        return Sector(data);
    }

    private static byte[] Sector(byte[] start) =>
        [.. start, .. new byte[AtaCommands.SectorLength - 1 - start.Length], (byte)-start.Sum(value => value)];
}
