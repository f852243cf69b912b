namespace ApplianceAgent.Hal.Scsi;

/// <summary>What all mode pages share (SPC-5, 7.5).</summary>
internal static class ModePage
{
    /// <summary>
    /// A MODE SENSE reply from its first page on. Devices may send block descriptors although asked not to.
    /// </summary>
    public static ReadOnlySpan<byte> WithoutHeader(ReadOnlySpan<byte> reply, bool tenBytes)
    {
        (int start, int end) = (tenBytes, reply.Length) switch
        {
            (false, >= 4) => (4 + reply[3], 1 + reply[0]),
            (true, >= 8) => (8 + (reply[6] << 8) + reply[7], 2 + (reply[0] << 8) + reply[1]),
            _ => (0, 0),
        };
        end = Math.Min(end, reply.Length);
        return start < end ? reply[start..end] : [];
    }

    /// <summary>
    /// The bytes after the page's two-byte header, as far as they arrived. Bit 7 of its code says only that it can be
    /// saved.
    /// </summary>
    public static ReadOnlySpan<byte> Body(ReadOnlySpan<byte> page, byte code) =>
        page.Length >= 2 && (page[0] & 0x7F) == code ? page[2..Math.Min(page.Length, 2 + page[1])] : [];
}
