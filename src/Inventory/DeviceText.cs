using System.Buffers;
using System.Text;

namespace ApplianceAgent.Model;

/// <summary>
/// Text from a device is data: it is made printable ASCII before it reaches a value, a log or a terminal.
/// </summary>
public static class DeviceText
{
    private static readonly SearchValues<char> PrintableAscii =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code)]);

    /// <summary>
    /// Drops padding, stops at a NUL, and shows any other unprintable byte as '?'. Null if nothing is left.
    /// </summary>
    public static string? Clean(ReadOnlySpan<byte> field)
    {
        ReadOnlySpan<byte> text = Trim(field);
        if (text.Length > SharedText.LongestShared)
        {
            return Printable(Encoding.Latin1.GetString(text));
        }

        Span<char> characters = stackalloc char[text.Length];
        Encoding.Latin1.GetChars(text, characters);
        return text.IsEmpty ? null : Printable(SharedText.Of(characters));
    }

    /// <summary>The field without its padding, up to any NUL.</summary>
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> field)
    {
        int first = field.IndexOfAnyInRange((byte)'!', (byte)'~');
        if (first < 0)
        {
            return [];
        }

        field = field[first..];
        field = field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field;
        return field[..(field.LastIndexOfAnyInRange((byte)'!', (byte)'~') + 1)];
    }

    /// <summary>
    /// The text with '?' for each character that is not printable ASCII; the same string if there is none.
    /// </summary>
    public static string Printable(string text) => text.AsSpan().ContainsAnyExcept(PrintableAscii)
        ? string.Concat(text.Select(character => character is >= ' ' and <= '~' ? character : '?'))
        : text;
}
