using System.Buffers.Binary;
using System.Globalization;
using ApplianceAgent.Model;

namespace ApplianceAgent.Fabric.Snmp;

/// <summary>
/// A column's values by their index. One of the wrong type or size is noted, and is null like one that is missing.
/// </summary>
internal sealed class Column(SwitchObject what, List<Variable> variables, SwitchWalk walk)
{
    /// <summary>A scalar's index.</summary>
    public const string Only = "0";

    private const int MaxText = 255;

    private readonly Dictionary<string, Variable> _values = variables.DistinctBy(variable => variable.Index)
        .ToDictionary(variable => variable.Index);

    public bool IsEmpty => _values.Count == 0;

    public IEnumerable<string> Rows => _values.Keys;

    public static uint[] Arcs(string row) =>
        Array.ConvertAll(row.Split('.'), arc => uint.Parse(arc, CultureInfo.InvariantCulture));

    /// <summary>The index of the row that this one belongs to: its first arcs.</summary>
    public static string Parent(string row, int arcs = 1) => string.Join('.', row.Split('.').Take(arcs));

    /// <summary>
    /// Switches fill a name up with zeros to 16 or 64 octets, or give it bare, whatever their MIB says.
    /// </summary>
    public static bool HoldsName(byte[] octets) =>
        octets.Length == 0 || (octets.Length >= 8 && !octets.AsSpan(8).ContainsAnyExcept((byte)0));

    public IEnumerable<string> RowsUnder(string parent) =>
        Rows.Where(row => row.StartsWith($"{parent}.", StringComparison.Ordinal));

    public byte[]? Octets(string row) =>
        _values.TryGetValue(row, out Variable value) ? value.Octets ?? Wrong<byte[]>("type") : null;

    public long? Number(string row) => !_values.TryGetValue(row, out Variable value) ? null
        : value.Number is { } number && number >= int.MinValue && number <= uint.MaxValue ? (long)number
        : Wrong<long?>("type");

    public string? Text(string row) =>
        Octets(row) is { } octets ? DeviceText.Clean(octets.AsSpan(0, Math.Min(octets.Length, MaxText))) : null;

    /// <summary>
    /// In lower case and without hyphens, as a MIB's revisions spell a label differently. Null for a number that has
    /// none.
    /// </summary>
    public string? Label(string row) =>
        PublishedLabel(row)?.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();

    public string? PublishedLabel(string row) =>
        Number(row) is { } number ? Array.Find(what.Labels, label => label.Number == number).Label : null;

    /// <summary>The labels of the bits that are set.</summary>
    public List<string> Bits(string row) => Octets(row) is { } octets
        ? [.. what.Labels.Where(label => HasBit(octets, label.Number)).Select(label => label.Label)]
        : [];

    public static bool HasBit(byte[] octets, long bit) =>
        bit >= 0 && bit / 8 < octets.Length && (octets[bit / 8] & (0x80 >> (int)(bit % 8))) != 0;

    public ScsiName? Name(string row) => Octets(row) switch
    {
        null or [] => null,
        { } octets => HoldsName(octets) ? ScsiName.FromOctets(octets.AsSpan(0, 8)) : Wrong<ScsiName>("size"),
    };

    /// <summary>The name of what is logged in. If one is lost, the list of logins is not whole.</summary>
    public ScsiName? LoginName(string row)
    {
        if (_values.TryGetValue(row, out Variable value) && (value.Octets is not { } octets || !HoldsName(octets)))
        {
            walk.Troubles.Add($"it gives {what.Name} with the wrong size or type");
            return null;
        }

        return Name(row);
    }

    /// <summary>An FC address. Brocade gives it in four octets, and the later Fibre Alliance MIB in sixteen.</summary>
    public ScsiName? Address(string row) => Octets(row) switch
    {
        null or [] => null,
        [0, _, _, _] octets => ScsiName.FromOctets(octets.AsSpan(1)),
        { Length: 3 or 16 } octets when !octets.AsSpan(3).ContainsAnyExcept((byte)0) => ScsiName.FromOctets(octets.AsSpan(0, 3)),
        _ => Wrong<ScsiName>("size"),
    };

    /// <summary>
    /// A counter, or the Fibre Alliance's eight octets. There the top bit marks a count that is not kept.
    /// </summary>
    public ulong? Count(string row) => !_values.TryGetValue(row, out Variable value) ? null : value switch
    {
        { Number: { } number } when number >= 0 && number <= ulong.MaxValue => number <= long.MaxValue ? (ulong)number : null,
        { Octets: { Length: 8 } octets } => octets[0] < 0x80 ? BinaryPrimitives.ReadUInt64BigEndian(octets) : null,
        _ => Wrong<ulong?>("size or type"),
    };

    private T? Wrong<T>(string how)
    {
        walk.Notes.Add($"it gives {what.Name} with the wrong {how}");
        return default;
    }
}
