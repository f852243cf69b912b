using ApplianceAgent.Hal.Model;

namespace ApplianceAgent.Hal.Scsi;

internal enum Opcode : byte
{
    Inquiry = 0x12,
    ModeSense6 = 0x1A,
    LogSense = 0x4D,
    ModeSense10 = 0x5A,
    ReadElementStatus = 0xB8,
}

/// <summary>A command that reads.</summary>
/// <param name="Length">The allocation length: the most bytes that the device may return.</param>
internal sealed record ScsiCommand(byte[] Cdb, int Length)
{
    public const byte Cumulative = 0x40, NoBlockDescriptors = 0x08, CurrentData = 0x02;

    private const byte ModeLength = 252;

    /// <summary>36 bytes hold the names, and fragile devices fail on any other length.</summary>
    public static ScsiCommand Inquiry { get; } = new([(byte)Opcode.Inquiry, 0, 0, 0, InquiryData.Length, 0], InquiryData.Length);

    public Opcode Opcode => (Opcode)Cdb[0];

    public static ScsiCommand Vpd(byte page, int length) => new([(byte)Opcode.Inquiry, 1, page, (byte)(length >> 8), (byte)length, 0], length);

    /// <summary>The page's cumulative values (SPC-5, 6.9).</summary>
    public static ScsiCommand LogSense(byte page, int length) =>
        new([(byte)Opcode.LogSense, 0, (byte)(Cumulative | page), 0, 0, 0, 0, (byte)(length >> 8), (byte)length, 0], length);

    /// <summary>The page's current values, without block descriptors (SPC-5, 6.14 and 6.15).</summary>
    public static ScsiCommand ModeSense(byte page, bool tenBytes) => new(
        tenBytes ? [(byte)Opcode.ModeSense10, NoBlockDescriptors, page, 0, 0, 0, 0, 0, ModeLength, 0] : [(byte)Opcode.ModeSense6, NoBlockDescriptors, page, 0, ModeLength, 0],
        ModeLength);

    /// <summary>SMC-3, 6.11. CURDATA is always set: without it the robot may move to look.</summary>
    public static ScsiCommand ReadElementStatus(ElementType type, int start, int count, bool volumeTags, bool identifiers, int length) => new(
        [
            (byte)Opcode.ReadElementStatus, (byte)((volumeTags ? 0x10 : 0) | (int)type), (byte)(start >> 8), (byte)start, (byte)(count >> 8), (byte)count,
            (byte)(CurrentData | (identifiers ? 0x01 : 0)), (byte)(length >> 16), (byte)(length >> 8), (byte)length, 0, 0,
        ],
        length);
}
