using System.Text;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.RouterMib;

namespace ApplianceAgent.Mibs.FibreChannel.Router;

internal sealed record DeviceRow(uint Index, LogicalUnit Unit)
{
    public ScsiAddress Address => Unit.Paths[0].Address;

    public Octets Vendor { get; } = Field(Unit.Identity.Vendor, 8);

    public Octets Product { get; } = Field(Unit.Identity.Product, 16);

    public Octets Revision { get; } = Field(Unit.Identity.Revision, 4);

    /// <summary>From SPC-6 on, the version has outgrown its three bits.</summary>
    public bool HasWideVersion => Bits(2, 0, 8) is >= 0x0D and <= 0x0F;

    public static Octets Field(string? text, int length) =>
        text is null ? default : Octets.Of(Encoding.ASCII.GetBytes(text.PadRight(length)[..length]));

    /// <summary>A field in the first eight bytes of its INQUIRY data.</summary>
    public long? Bits(int inByte, int lowest, int count) =>
        (long?)((Unit.Identity.InquiryHeader >> (((7 - inByte) * 8) + lowest)) & ((1ul << count) - 1));

    public bool? Flag(int inByte, int bit) => Bits(inByte, bit, 1) is { } value ? value == 1 : null;
}

/// <summary>scsiProductDataTable, whose columns are SCSI-2's INQUIRY fields.</summary>
internal static class DeviceTable
{
    public static Table<ScsiPDEntry, DeviceRow> Definition { get; } = new(row => ScsiPDEntry.Index(row.Index))
    {
        { ScsiPDIndex, row => row.Index },
        { ScsiPDBus, row => row.Address.Host },
        { ScsiPDTarget, row => row.Address.Target },
        { ScsiPDLun, row => (long)row.Address.Lun },
        { ScsiPDVendorID, row => row.Vendor },
        { ScsiPDProductID, row => row.Product },
        { ScsiPDRevLevel, row => row.Revision },
        { ScsiPDDeviceCode, row => row.Bits(0, 0, 5) },
        { ScsiPDQualifier, row => row.Bits(0, 5, 3) },
        { ScsiPDRemoveableMedia, row => row.Flag(1, 7) },
        { ScsiPDANSIVersion, row => row.Bits(2, 0, row.HasWideVersion ? 8 : 3) },
        { ScsiPDECMAVersion, row => row.HasWideVersion ? 0 : row.Bits(2, 3, 3) },
        { ScsiPDISOVersion, row => row.Bits(2, 6, 2) },
        { ScsiPDRespFormat, row => row.Bits(3, 0, 4) },
        { ScsiPDLength, row => row.Bits(4, 0, 8) },

        // Since SPC the bit is the vendor's, and there is no soft reset.
        { ScsiPDSoftReset, row => row.Bits(2, 0, 3) > 2 ? false : row.Flag(7, 0) },
        { ScsiPDCommandQing, row => row.Flag(7, 1) },
        { ScsiPDLinkedCommands, row => row.Flag(7, 3) },
        { ScsiPDSyncTransfer, row => row.Flag(7, 4) },
        { ScsiPD16Bit, row => row.Flag(7, 5) },
        { ScsiPD32Bit, row => row.Flag(7, 6) },
        { ScsiPDRelativeAddr, row => row.Flag(7, 7) },
    };
}
