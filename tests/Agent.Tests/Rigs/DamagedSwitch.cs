using System.Text;
using ApplianceAgent.Fabric;
using ApplianceAgent.Fabric.Snmp;

namespace ApplianceAgent.Agent.Tests;

/// <summary>A walk in snmpsim's format, given as snmpwalk would print it, with lines damaged and columns lost.</summary>
internal sealed record DamagedSwitch(string Recording) : ISwitchAgent
{
    private readonly Dictionary<string, List<string>> _lines = [];

    public Random Random { get; init; } = new(0);

    public List<Variable> Walk(SwitchObject what)
    {
        List<string> lines = _lines.GetValueOrDefault(what.Oid)
            ?? (_lines[what.Oid] = [.. Recording.Split('\n').Where(line => line.StartsWith($"{what.Oid}.", StringComparison.Ordinal)).Select(Print)]);
        return Random.Next(12) == 0 ? [] : [.. lines.Select(line => WalkLine.Parse(Damage(line, what.Oid.Length + 2), what)).OfType<Variable>()];
    }

    private static string Print(string record) => record.Split('|') switch
    {
        [string oid, "4x", string hex] => $".{oid} = Hex-STRING: {hex}",
        [string oid, "4", string text] => $".{oid} = Hex-STRING: {Convert.ToHexString(Encoding.Latin1.GetBytes(text))}",
        string[] parts => $".{parts[0]} = INTEGER: {parts[2]}",
    };

    private string Damage(string line, int kept) => Random.Next(12) switch
    {
        0 => line[..kept] + Encoding.Latin1.GetString(Mutator.Mutate(Encoding.Latin1.GetBytes(line[kept..]), Random)),

        // An index with too few or too many arcs, or with extreme ones.
        1 => line[..kept] + string.Join('.', Random.GetItems<uint>([0, 1, 3, 10, 256, uint.MaxValue], Random.Next(1, 12))) + line[line.IndexOf(' ', StringComparison.Ordinal)..],
        _ => line,
    };
}
