using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>The sequential-access device log page, 0Ch.</summary>
internal readonly record struct SequentialAccessPage(ulong? BytesFromHost, ulong? BytesToHost, bool? NeedsCleaning)
{
    public const byte Code = 0x0C;

    public static SequentialAccessPage Decode(LogPage page) =>
        new(
            page.Number(0x0000),
            page.Number(0x0003),
            page[0x0100] is { IsEmpty: false } cleaning ? cleaning.ContainsAnyExcept((byte)0) : null);
}

/// <summary>The DT device status log page, 11h: its "very high frequency data".</summary>
internal readonly record struct DeviceStatusPage(bool CleaningRequired, bool CleaningRequested, bool HasCartridge)
{
    public const byte Code = 0x11;

    private const byte Crqst = 0x04, Crqrd = 0x02, Dinit = 0x01, Mprsnt = 0x10;

    /// <summary>Null until the drive has initialized, when the other bits mean nothing.</summary>
    public static DeviceStatusPage? Decode(LogPage page) => page[0x0000] is [byte first, byte second, _, _, ..] && (first & Dinit) != 0
        ? new DeviceStatusPage((first & Crqrd) != 0, (first & Crqst) != 0, (second & Mprsnt) != 0)
        : null;
}

/// <summary>A drive's device statistics log page, 14h. All three are over the drive's life.</summary>
internal readonly record struct DeviceStatisticsPage(ulong? Loads, ulong? Cleanings, ulong? PowerOnHours)
{
    public const byte Code = 0x14;

    public static DeviceStatisticsPage Decode(LogPage page) =>
        new(page.Number(0x0000), page.Number(0x0001), page.Number(0x0002));
}

/// <summary>The volume statistics log page, 17h. A drive goes on giving it for a cartridge that has left.</summary>
internal static class VolumeStatisticsPage
{
    public const byte Code = 0x17;

    private const int PageValid = 0x0000, NativeMegabytes = 0x0016, Barcode = 0x0042, Worm = 0x0081;
    private const ulong Megabyte = 1_000_000;

    /// <summary>What the cartridge's own memory says of it, which is surer than its label.</summary>
    public static Cartridge? Decode(LogPage page)
    {
        if (page.Number(PageValid) is not > 0)
        {
            return null;
        }

        Cartridge labelled = LtoBarcode.Describe(DeviceText.Clean(page[Barcode]));
        return labelled.IsCleaning == true ? labelled : labelled with
        {
            CapacityBytes = page.Number(NativeMegabytes) is > 0 and < uint.MaxValue and ulong megabytes
                ? megabytes * Megabyte
                : labelled.CapacityBytes,
            IsWorm = page.Number(Worm) is <= 1 and ulong worm ? worm == 1 : labelled.IsWorm,
        };
    }
}
