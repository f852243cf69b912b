namespace ApplianceAgent.Hal.Scsi;

internal enum Opcode : byte
{
    Inquiry = 0x12,
}

/// <summary>A command that reads.</summary>
/// <param name="Length">The allocation length: the most bytes that the device may return.</param>
internal sealed record ScsiCommand(byte[] Cdb, int Length)
{
    /// <summary>36 bytes hold the names, and fragile devices fail on any other length.</summary>
    public static ScsiCommand Inquiry { get; } = new([(byte)Opcode.Inquiry, 0, 0, 0, InquiryData.Length, 0], InquiryData.Length);

    public Opcode Opcode => (Opcode)Cdb[0];

    public static ScsiCommand Vpd(byte page, int length) => new([(byte)Opcode.Inquiry, 1, page, (byte)(length >> 8), (byte)length, 0], length);
}
