using System.Text;
using AgentX;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Agent.Serving;

/// <summary>Names for OIDs and OIDs for names, written much as net-snmp's tools write them.</summary>
internal sealed class MibNames
{
    private readonly Dictionary<Oid, (string Module, Symbol Symbol)> _byOid = [];
    private readonly Dictionary<string, Oid> _byName = new(StringComparer.OrdinalIgnoreCase);

    public MibNames(IEnumerable<ModuleSchema> schemas)
    {
        foreach (ModuleSchema schema in schemas)
        {
            _byName[schema.Name] = schema.Root;
            foreach (Symbol symbol in schema.ListSymbols())
            {
                _byOid[symbol.Oid] = (schema.Name, symbol);
                _byName[symbol.Name] = _byName[$"{schema.Name}::{symbol.Name}"] = symbol.Oid;
            }
        }
    }

    /// <exception cref="InputException">The text is neither an OID nor a name that is served.</exception>
    public Oid Resolve(string text)
    {
        string[] nameAndIndex = text.Split('.', 2);
        return Oid.TryParse(
            _byName.TryGetValue(nameAndIndex[0], out Oid named) ? $"{named}{text[nameAndIndex[0].Length..]}" : text,
            out Oid oid)
            ? oid
            : throw new InputException($"'{text}' is neither an OID nor a name in the MIB modules that are turned on");
    }

    public string Format(VarBind variable)
    {
        (string name, Symbol? symbol) = Describe(variable.Name);
        SnmpValue value = variable.Value;
        return $"{name} = " + value.Type switch
        {
            SnmpType.Integer32 => $"INTEGER: {Label(symbol, value.GetInt32())}",
            SnmpType.ObjectIdentifier => $"OID: {Describe(value.GetOid()).Name}",
            SnmpType.OctetString => FormatOctets(symbol, value.GetOctets()),
            SnmpType.TimeTicks => $"Timeticks: {value.GetUInt64()}",
            _ => $"{value.Type}: {value.GetUInt64()}",
        };
    }

    private static string Label(Symbol? symbol, int number) =>
        symbol?.Labels.FirstOrDefault(label => label.Number == number).Label is { } label
            ? $"{label}({number})"
            : $"{number}";

    private static string FormatOctets(Symbol? symbol, byte[] octets)
    {
        string hex = BitConverter.ToString(octets).Replace('-', ' ');
        if (symbol?.Labels.Length > 0)
        {
            IEnumerable<int> set = Enumerable.Range(0, octets.Length * 8)
                .Where(bit => (octets[bit / 8] & (0x80 >> (bit % 8))) != 0);
            return $"BITS: {hex} {string.Join(' ', set.Select(bit => Label(symbol, bit)))}".TrimEnd();
        }

        // Names and counts can be binary or text. A few octets that happen to be printable are still a WWN, unless they
        // are all digits.
        bool looksLikeText = octets.Length > 8
            ? octets[0] != 0 && !octets.AsSpan().TrimEnd((byte)0).ContainsAnyExceptInRange((byte)' ', (byte)'~')
            : !octets.AsSpan().ContainsAnyExceptInRange((byte)'0', (byte)'9');
        string text = LogLine.Harmless(Encoding.UTF8.GetString(octets).TrimEnd('\0'));
        return symbol?.IsText == true || looksLikeText
            ? $"STRING: \"{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\""
            : $"Hex-STRING: {hex}";
    }

    private (string Name, Symbol? Symbol) Describe(Oid oid)
    {
        for (int length = oid.Arcs.Length; length > 0; length--)
        {
            if (_byOid.TryGetValue(Oid.Create(oid.Arcs[..length]), out (string Module, Symbol Symbol) found))
            {
                return ($"{found.Module}::{found.Symbol.Name}.{Oid.Create(oid.Arcs[length..])}".TrimEnd('.'), found.Symbol);
            }
        }

        return ($".{oid}", null);
    }
}
