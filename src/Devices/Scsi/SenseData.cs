namespace ApplianceAgent.Devices.Scsi;

public enum SenseKey : byte
{
    NoSense = 0x0,
    RecoveredError = 0x1,
    NotReady = 0x2,
    MediumError = 0x3,
    HardwareError = 0x4,
    IllegalRequest = 0x5,
    UnitAttention = 0x6,
    DataProtect = 0x7,
    BlankCheck = 0x8,
    AbortedCommand = 0xB,
}

/// <summary>Sense data in the fixed or the descriptor format (SPC-5, 4.4).</summary>
/// <param name="Code">ASC in the high byte and ASCQ in the low; null if the data ends before them.</param>
/// <param name="IsDeferred">
/// It is about an earlier command, such as a buffered write, and is reported only once.
/// </param>
public readonly record struct SenseData(SenseKey Key, ushort? Code, bool IsDeferred = false)
{
    /// <summary>POWER ON or RESET, MICROCODE HAS BEEN CHANGED, or INQUIRY DATA HAS CHANGED.</summary>
    public bool TellsOfNewIdentity =>
        Key == SenseKey.UnitAttention && Code is (>= 0x2900 and <= 0x29FF) or 0x3F01 or 0x3F03;

    public static SenseData? Decode(ReadOnlySpan<byte> sense) => (sense.IsEmpty ? 0 : sense[0] & 0x7F) switch
    {
        // Byte 7 counts the bytes after it, and ASC and ASCQ are bytes 12 and 13.
        0x70 or 0x71 when sense.Length > 2 =>
            From(sense[0], sense[2], sense.Length >= 14 && sense[7] >= 6 ? sense[12..] : []),
        0x72 or 0x73 when sense.Length > 1 => From(sense[0], sense[1], sense[2..]),
        _ => null,
    };

    public override string ToString() =>
        Code is { } code ? $"{Key}, ASC {code >> 8:X2}h ASCQ {code & 0xFF:X2}h" : $"{Key}";

    private static SenseData From(byte format, byte key, ReadOnlySpan<byte> code) =>
        new(
            (SenseKey)(key & 0x0F),
            code is [byte asc, byte ascq, ..] ? (ushort)((asc << 8) | ascq) : null,
            IsDeferred: (format & 1) != 0);
}
