using System.Buffers.Binary;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>What SES's diagnostic pages share (SES-4, 6.1).</summary>
/// <param name="Generation">Changes with the layout. Pages of two generations cannot be read together.</param>
/// <param name="Body">What follows the generation code, as far as it arrived.</param>
internal readonly record struct SesPage(byte Flags, uint Generation, ReadOnlyMemory<byte> Body)
{
    public const int HeaderLength = 8, ElementLength = 4;

    /// <summary>Null for another page, which a busy or very simple enclosure sends whatever is asked.</summary>
    public static SesPage? Open(byte[] reply, byte code) =>
        reply.Length >= HeaderLength && reply[0] == code && LengthOf(reply) is >= HeaderLength and int length
            ? new SesPage(reply[1], BinaryPrimitives.ReadUInt32BigEndian(reply.AsSpan(4)), reply.AsMemory(HeaderLength..Math.Min(length, reply.Length)))
            : null;

    /// <summary>The pages of a file that holds one after another. The last may be cut.</summary>
    public static IEnumerable<byte[]> Split(byte[] pages)
    {
        for (int start = 0, end; pages.Length - start >= 4; start = end)
        {
            end = Math.Min(pages.Length, start + LengthOf(pages.AsSpan(start)));
            yield return pages[start..end];
        }
    }

    /// <summary>
    /// The four bytes of an element on a status or threshold page; empty if the page ends before them.
    /// </summary>
    public ReadOnlySpan<byte> Element(int position) =>
        Body.Length >= (position + 1) * ElementLength ? Body.Span.Slice(position * ElementLength, ElementLength) : [];

    private static int LengthOf(ReadOnlySpan<byte> page) => 4 + BinaryPrimitives.ReadUInt16BigEndian(page[2..]);
}
