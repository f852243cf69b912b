using System.Buffers.Binary;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>Standard INQUIRY data (SPC-5, 6.7.2). A name that did not arrive whole is null.</summary>
/// <param name="IsConnected">False for a qualifier other than 0: the address answers, but no unit is behind it.</param>
internal sealed record InquiryData(
    bool IsConnected, DeviceType Type, byte Version, string? Vendor, string? Product, string? Revision, bool IsWhole)
{
    public const int Length = 36;

    private const int HeaderLength = 5;

    /// <summary>Its first eight bytes, the first the most significant.</summary>
    public ulong Header { get; private init; }

    public static InquiryData? Decode(ReadOnlySpan<byte> reply)
    {
        // Response data formats above 2 are reserved.
        if (reply.Length < HeaderLength || (reply[3] & 0x0F) > 2)
        {
            return null;
        }

        reply = reply[..Math.Min(reply.Length, HeaderLength + reply[4])];
        return reply.Length < 8 ? null : new InquiryData(
            IsConnected: reply[0] >> 5 == 0,
            (DeviceType)(reply[0] & 0x1F),
            Version: (byte)(reply[2] & 0x07),
            Field(reply, 8..16),
            Field(reply, 16..32),
            Field(reply, 32..36),
            IsWhole: reply.Length >= Length)
        {
            Header = BinaryPrimitives.ReadUInt64BigEndian(reply),
        };
    }

    private static string? Field(ReadOnlySpan<byte> reply, Range place) =>
        reply.Length >= place.End.Value ? DeviceText.Clean(reply[place]) : null;
}
