using System.Buffers.Binary;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>A log page's parameters (SPC-5, 7.3.2). Only those that arrived whole are in it.</summary>
internal sealed class LogPage
{
    public const byte SupportedPagesCode = 0x00;
    public const int HeaderLength = 4;

    private const int ParameterHeaderLength = 4;

    private readonly Dictionary<int, ReadOnlyMemory<byte>> _parameters = [];

    /// <param name="reply">Null gives a page without parameters, as does a reply that is another page.</param>
    public LogPage(byte[]? reply, byte code)
    {
        if (DeclaredLength(reply, code) is not { } length)
        {
            return;
        }

        ReadOnlyMemory<byte> rest = reply.AsMemory(HeaderLength..Math.Min(length, reply!.Length));
        while (rest.Length >= ParameterHeaderLength && rest.Length >= ParameterHeaderLength + rest.Span[3])
        {
            _parameters.TryAdd(
                BinaryPrimitives.ReadUInt16BigEndian(rest.Span), rest.Slice(ParameterHeaderLength, rest.Span[3]));
            rest = rest[(ParameterHeaderLength + rest.Span[3])..];
        }

        IsWhole = rest.IsEmpty && length <= reply.Length;
    }

    public bool IsWhole { get; }

    /// <summary>Empty if there is no such parameter.</summary>
    public ReadOnlySpan<byte> this[int parameter] => _parameters.GetValueOrDefault(parameter).Span;

    /// <summary>The whole length that the page declares, or null if the reply is not that page.</summary>
    public static int? DeclaredLength(ReadOnlySpan<byte> reply, byte code) =>
        reply.Length >= HeaderLength && (reply[0] & 0x3F) == code && reply[1] == 0
            ? HeaderLength + BinaryPrimitives.ReadUInt16BigEndian(reply[2..])
            : null;

    /// <summary>Null if the list is damaged.</summary>
    public static byte[]? DecodeSupportedPages(ReadOnlySpan<byte> reply) =>
        DeclaredLength(reply, SupportedPagesCode) is { } length && length <= reply.Length
            ? reply[HeaderLength..length].ToArray()
            : null;

    /// <summary>A counter of any width. All ones means that it has overflowed or is not kept.</summary>
    public ulong? Number(int parameter)
    {
        ReadOnlySpan<byte> value = this[parameter];
        if (value.IsEmpty
            || value.TrimStart((byte)0).Length > sizeof(ulong)
            || (value.Length > 1 && !value.ContainsAnyExcept((byte)0xFF)))
        {
            return null;
        }

        ulong number = 0;
        foreach (byte next in value)
        {
            number = (number << 8) | next;
        }

        return number;
    }
}
