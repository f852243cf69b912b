using System.Globalization;
using System.Text;
using ApplianceAgent.Model;

namespace ApplianceAgent.Devices.Files;

/// <summary>
/// One folder of kernel attributes. Each is optional: what is missing or makes no sense is null, never zero.
/// </summary>
public readonly record struct Attributes(ISystemFiles Files, WarningLog Warnings, string Folder = "")
{
    public Attributes this[string name] => this with { Folder = $"{Folder}/{name}" };

    public string Name => Folder[(Folder.LastIndexOf('/') + 1)..];

    public IReadOnlyList<string> Names => Files.List(Folder);

    public IReadOnlyList<string> NamesIn(string subfolder) => Files.List(Folder, subfolder);

    /// <summary>The entries, in a fixed order.</summary>
    public IEnumerable<Attributes> Children
    {
        get
        {
            string[] names = [.. Names];
            Array.Sort(names, StringComparer.Ordinal);
            foreach (string name in names)
            {
                yield return this[name];
            }
        }
    }

    /// <summary>The parts of the path that this folder links to; none if it is no link.</summary>
    public string[] LinkTarget => Files.ReadLink(Folder)?.Split('/') ?? [];

    /// <summary>The entries named by a prefix and a number, such as lun_3, in numeric order.</summary>
    public IEnumerable<(ulong Number, Attributes Entry)> Numbered(string prefix) =>
        from child in Children
        let number = NumberAfter(prefix, child.Name)
        where number is not null
        orderby number
        select (number.Value, child);

    public static ulong? NumberAfter(string prefix, string name) =>
        name.StartsWith(prefix, StringComparison.Ordinal)
        && ulong.TryParse(name.AsSpan(prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out ulong number)
        && name.Length == prefix.Length + $"{number}".Length
            ? number
            : null;

    public byte[]? Bytes(string name) => Files.Read($"{Folder}/{name}");

    /// <summary>One line of printable text. The kernel prints an unset string as "(null)".</summary>
    /// <param name="expected">Returned in place of a copy, if that is what the file holds.</param>
    public string? Text(string name, string? expected = null)
    {
        ReadOnlySpan<byte> content = DeviceText.Trim(Peek(name));
        string? text = expected is not null && Ascii.Equals(content, expected) ? expected : DeviceText.Clean(content);
        return text is "(null)" or "<NULL>" ? null : text;
    }

    /// <summary>The file's bytes, until this thread reads another. Empty if it is missing.</summary>
    public ReadOnlySpan<byte> Peek(string name) => Files.Peek(Folder, name);

    public IEnumerable<string> Lines(string name)
    {
        ReadOnlySpan<byte> content = Peek(name);
        List<string> lines = [];
        foreach (Range range in content.SplitAny("\n\0"u8))
        {
            if (DeviceText.Clean(content[range]) is { } line)
            {
                lines.Add(line);
            }
        }

        return lines;
    }

    /// <summary>Decimal, or hexadecimal after 0x.</summary>
    public ulong? Number(string name) => ParseNumber(name, DeviceText.Trim(Peek(name)));

    public ulong? ParseNumber(string name, string? text) => ParseNumber(name, Encoding.Latin1.GetBytes(text ?? ""));

    public ulong? ParseNumber(string name, ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty || text.SequenceEqual("(null)"u8) || text.SequenceEqual("<NULL>"u8))
        {
            return null;
        }

        bool isHex = text is [(byte)'0', (byte)'x' or (byte)'X', ..];
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        if (ulong.TryParse(isHex ? text[2..] : text, style, CultureInfo.InvariantCulture, out ulong number))
        {
            return number;
        }

        Warnings.Report($"{DeviceText.Printable(Folder)}/{name} does not hold the number that it should; its value is unknown");
        return null;
    }
}
