using System.Globalization;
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

    /// <summary>The entries, in a fixed order.</summary>
    public IEnumerable<Attributes> Children
    {
        get
        {
            Attributes self = this;
            return Names.Order(StringComparer.Ordinal).Select(name => self[name]);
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
    public string? Text(string name) =>
        DeviceText.Clean(Bytes(name)) is { } text and not ("(null)" or "<NULL>") ? text : null;

    public IEnumerable<string> Lines(string name)
    {
        byte[] content = Bytes(name) ?? [];
        List<string> lines = [];
        foreach (Range range in content.AsSpan().SplitAny("\n\0"u8))
        {
            if (DeviceText.Clean(content.AsSpan(range)) is { } line)
            {
                lines.Add(line);
            }
        }

        return lines;
    }

    /// <summary>Decimal, or hexadecimal after 0x.</summary>
    public ulong? Number(string name) => ParseNumber(name, Text(name));

    public ulong? ParseNumber(string name, string? text)
    {
        if (text is null)
        {
            return null;
        }

        bool hex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        if (ulong.TryParse(text.AsSpan(hex ? 2 : 0), hex ? NumberStyles.AllowHexSpecifier : NumberStyles.None, CultureInfo.InvariantCulture, out ulong number))
        {
            return number;
        }

        Warnings.Report($"{DeviceText.Printable(Folder)}/{name} does not hold the number that it should; its value is unknown");
        return null;
    }
}
