using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>
/// The reply to READ ELEMENT STATUS (SMC-3, 6.11): a header, and a page of descriptors for each type of element.
/// </summary>
internal static class ElementStatusData
{
    public const int HeaderLength = 8;

    private const int ShortestDescriptor = 4;

    /// <summary>
    /// The descriptors whose address arrived, the last perhaps cut. Null if the reply is not element status.
    /// </summary>
    public static List<ElementDescriptor>? Decode(ReadOnlyMemory<byte> reply)
    {
        if (reply.Length < HeaderLength)
        {
            return null;
        }

        List<ElementDescriptor> descriptors = [];
        for (ReadOnlyMemory<byte> rest = Body(reply); rest.Length >= HeaderLength;)
        {
            var type = (ElementType)(rest.Span[0] & 0x0F);
            byte tags = rest.Span[1];
            int length = (rest.Span[2] << 8) | rest.Span[3];
            ReadOnlyMemory<byte> page = Body(rest);
            if (!page.IsEmpty && (!Enum.IsDefined(type) || length < ShortestDescriptor))
            {
                return null;
            }

            for (int start = 0; start + 2 <= page.Length; start += length)
            {
                descriptors.Add(new ElementDescriptor(type, tags, length, page[start..Math.Min(start + length, page.Length)]));
            }

            rest = rest[(HeaderLength + page.Length)..];
        }

        return descriptors;
    }

    /// <summary>
    /// The reply that holds these descriptors. It ends early, as the original did, at one that is cut.
    /// </summary>
    public static byte[] Encode(IReadOnlyList<ElementDescriptor> descriptors)
    {
        List<byte> pages = new(HeaderLength + descriptors.Sum(element => element.Bytes.Length));
        int declared = 0;
        foreach (IGrouping<(ElementType Type, byte Tags, int Length), ElementDescriptor> page in descriptors.GroupBy(element => (element.Type, element.TagFlags, element.Length)))
        {
            int size = page.Count() * page.Key.Length;
            declared += HeaderLength + size;
            pages.AddRange(Header((((int)page.Key.Type) << 8) | page.Key.Tags, page.Key.Length, size));
            foreach (ElementDescriptor element in page)
            {
                pages.AddRange(element.Bytes.Span);
            }
        }

        return [.. Header(descriptors.Select(element => (int)element.Address).DefaultIfEmpty().Min(), descriptors.Count, declared), .. pages];
    }

    // Both kinds of header are two words, a reserved byte, and the number of bytes that follow.
    private static byte[] Header(int first, int second, int size) =>
        [(byte)(first >> 8), (byte)first, (byte)(second >> 8), (byte)second, 0, (byte)(size >> 16), (byte)(size >> 8), (byte)size];

    private static ReadOnlyMemory<byte> Body(ReadOnlyMemory<byte> part) =>
        part[HeaderLength..Math.Min(part.Length, HeaderLength + ((part.Span[5] << 16) | (part.Span[6] << 8) | part.Span[7]))];
}
