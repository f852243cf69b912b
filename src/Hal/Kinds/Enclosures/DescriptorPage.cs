using System.Buffers.Binary;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>Page 07h (SES-4, 6.1.10): the maker's name for each element.</summary>
internal static class DescriptorPage
{
    public const byte Code = 0x07;
    private const int HeaderLength = 4, MaxNameLength = 128;

    /// <summary>By position, as far as they arrived whole.</summary>
    public static List<string?> Decode(SesPage page)
    {
        List<string?> names = [];
        for (ReadOnlySpan<byte> rest = page.Body.Span; rest.Length >= HeaderLength;)
        {
            int length = BinaryPrimitives.ReadUInt16BigEndian(rest[2..]);
            if (rest.Length < HeaderLength + length)
            {
                break;
            }

            names.Add(DeviceText.Clean(rest.Slice(HeaderLength, length)) is { } name ? name[..Math.Min(name.Length, MaxNameLength)] : null);
            rest = rest[(HeaderLength + length)..];
        }

        return names;
    }
}
