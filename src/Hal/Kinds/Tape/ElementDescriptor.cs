using System.Buffers.Binary;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>One element's status (SMC-3, 6.11), with what its page's header says of the layout.</summary>
/// <param name="TagFlags">Byte 1 of the page's header: which volume tags are there.</param>
/// <param name="Length">How long it should be. <paramref name="Bytes"/> is shorter if the reply ended early.</param>
internal sealed record ElementDescriptor(ElementType Type, byte TagFlags, int Length, ReadOnlyMemory<byte> Bytes)
{
    public const int FixedLength = 12, TagLength = 36;
    public const byte PrimaryTag = 0x80, Full = 0x01, Access = 0x08;

    private const int BarcodeLength = 32;
    private const byte AlternateTag = 0x40, Except = 0x04, SourceValid = 0x80;
    private const int DataMedium = 1, CleaningMedium = 2, WormMedium = 4;

    /// <summary>Whether the state and the barcode arrived. Some changers end every reply a few bytes early.</summary>
    public bool IsUsable => Bytes.Length >= Math.Min(Length, HasTag ? FixedLength + BarcodeLength : FixedLength);

    public bool IsCut => Bytes.Length < Length;

    public ushort Address => BinaryPrimitives.ReadUInt16BigEndian(Bytes.Span);

    public bool IsFull => (Bytes.Span[2] & Full) != 0;

    /// <summary>A robot's descriptor has no such bit.</summary>
    public bool IsAccessible => Type == ElementType.Robot || (Bytes.Span[2] & Access) != 0;

    /// <summary>The changer doubts this element's status, as when a magazine is out or a label unreadable.</summary>
    public bool IsQuestionable => (Bytes.Span[2] & Except) != 0;

    public ushort? Source => IsFull && Bytes.Length >= FixedLength && (Bytes.Span[9] & SourceValid) != 0
        ? BinaryPrimitives.ReadUInt16BigEndian(Bytes.Span[10..])
        : null;

    public bool HasTag => (TagFlags & PrimaryTag) != 0 && Length >= FixedLength + BarcodeLength;

    public int IdentifierOffset =>
        FixedLength + ((TagFlags & PrimaryTag) != 0 ? TagLength : 0) + ((TagFlags & AlternateTag) != 0 ? TagLength : 0);

    /// <summary>
    /// A bay's drive. Null if it is missing or cut: part of a serial number could match another drive.
    /// </summary>
    public Designator? Identifier => Type == ElementType.DriveBay
        && Bytes.Span[Math.Min(IdentifierOffset, Bytes.Length)..] is [byte codeSet, byte type, _, > 0 and byte length, .. var value]
        && value.Length >= length && value[..length].ContainsAnyExcept((byte)0, (byte)' ')
            ? new Designator((byte)(codeSet & 0x0F), Association.LogicalUnit, (DesignatorType)(type & 0x0F), null, value[..length].ToArray())
            : null;

    public Cartridge? ReadCartridge()
    {
        if (!IsFull)
        {
            return null;
        }

        Cartridge labelled =
            LtoBarcode.Describe(HasTag ? DeviceText.Clean(Bytes.Span.Slice(FixedLength, BarcodeLength)) : null);
        return (Bytes.Length >= FixedLength ? Bytes.Span[9] & 0x07 : 0) switch
        {
            CleaningMedium =>
                labelled with { IsCleaning = true, IsWorm = false, Generation = null, CapacityBytes = null },
            WormMedium => labelled with { IsCleaning = false, IsWorm = true },
            DataMedium => labelled with { IsCleaning = labelled.IsCleaning ?? false },
            _ => labelled,
        };
    }
}
