using System.Buffers.Binary;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>A changer's own mode pages, 1Dh to 1Fh, and its statistics log page.</summary>
internal static class ChangerPages
{
    public const byte AddressesCode = 0x1D, GeometryCode = 0x1E, CapabilitiesCode = 0x1F, StatisticsCode = 0x14;

    /// <summary>
    /// The element address assignment: a first address and a count for each type, in the order of their codes.
    /// </summary>
    public static Dictionary<ElementType, (int First, int Count)>? DecodeAddresses(ReadOnlySpan<byte> page) =>
        ModePage.Body(page, AddressesCode).ToArray() is { Length: >= 16 } body
            ? Enum.GetValues<ElementType>().ToDictionary(type => type, type => (Word(body, ((int)type - 1) * 2), Word(body, (((int)type - 1) * 2) + 1)))
            : null;

    /// <summary>The transport geometry: whether the first robot can turn a cartridge over.</summary>
    public static bool? DecodeCanFlip(ReadOnlySpan<byte> page) =>
        ModePage.Body(page, GeometryCode) is [byte flags, ..] ? (flags & 1) != 0 : null;

    /// <summary>
    /// The device capabilities: whether elements of a type keep cartridges, rather than only pass them on.
    /// </summary>
    public static bool? DecodeCanStore(ReadOnlySpan<byte> page, ElementType type) =>
        ModePage.Body(page, CapabilitiesCode) is [not 0 and byte flags, ..]
            ? (flags & (1 << ((int)type - 1))) != 0
            : null;

    public static ulong? DecodeMoves(LogPage statistics) => statistics.Number(0x0000);

    private static int Word(byte[] body, int number) => BinaryPrimitives.ReadUInt16BigEndian(body.AsSpan(number * 2));
}
