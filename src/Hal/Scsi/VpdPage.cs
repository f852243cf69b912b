using System.Buffers.Binary;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>What all VPD pages share (SPC-5, 7.7.2), and the two that need no more.</summary>
internal static class VpdPage
{
    public const byte SupportedPages = 0x00, UnitSerialNumber = 0x80, DeviceIdentification = 0x83;
    public const int HeaderLength = 4;

    // Far past any real one; LIO allows the longest, 253.
    private const int MaxSerialLength = 255;

    /// <summary>The whole length that the page declares, or null if the reply is not that page.</summary>
    public static int? DeclaredLength(ReadOnlySpan<byte> reply, byte code) =>
        reply.Length >= HeaderLength && reply[1] == code
            ? HeaderLength + BinaryPrimitives.ReadUInt16BigEndian(reply[2..])
            : null;

    /// <summary>Gives as much of the page's body as arrived, and returns whether that is all of it.</summary>
    public static bool TryOpen(ReadOnlySpan<byte> reply, byte code, out ReadOnlySpan<byte> body)
    {
        int? length = DeclaredLength(reply, code);
        body = length is null ? [] : reply[HeaderLength..Math.Min(reply.Length, length.Value)];
        return length <= reply.Length;
    }

    /// <summary>Null if the page is damaged.</summary>
    public static byte[]? DecodeSupportedPages(ReadOnlySpan<byte> reply) =>
        // Some devices ignore EVPD and send standard data. A real list starts with this page's own code.
        TryOpen(reply, SupportedPages, out ReadOnlySpan<byte> body)
            && body.Length <= 256
            && body.Contains(SupportedPages)
            ? body.ToArray()
            : null;

    /// <summary>
    /// Returns false if the page is damaged: part of a serial number would be a false one. A blank one is null.
    /// </summary>
    public static bool TryDecodeSerial(ReadOnlySpan<byte> reply, out string? serial)
    {
        bool whole = TryOpen(reply, UnitSerialNumber, out ReadOnlySpan<byte> body) && body.Length <= MaxSerialLength;
        serial = whole ? DeviceText.Clean(body) : null;
        return whole;
    }
}
