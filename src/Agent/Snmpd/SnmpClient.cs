using System.Net;
using System.Net.Sockets;
using AgentX;

namespace ApplianceAgent.Agent.Snmpd;

/// <param name="Values">Without those that snmpd does not have or does not show.</param>
/// <param name="Trouble">Why there is no answer at all.</param>
internal sealed record SnmpAnswer(List<(Oid Name, string Value)> Values, string? Trouble = null)
{
    public string? this[Oid name] => Values.Find(variable => variable.Name == name).Value;

    public bool HasValueIn(Oid subtree) => Values.Exists(variable => variable.Name.StartsWith(subtree));
}

/// <summary>Asks this machine's snmpd as a manager does, with net-snmp's own tools.</summary>
internal sealed class SnmpClient(IPEndPoint snmpd, Credentials credentials)
{
    /// <summary>Another of this machine's addresses to ask from.</summary>
    public IPAddress? From { get; init; }

    public int Retries { get; init; } = 1;

    /// <summary>As net-snmp writes an address.</summary>
    public static string Spell(IPEndPoint end) =>
        end.AddressFamily == AddressFamily.InterNetworkV6 ? $"udp6:{end}" : $"udp:{end}";

    /// <exception cref="FileNotFoundException">The tools are not installed.</exception>
    public SnmpAnswer Get(params IEnumerable<Oid> names) => Ask("snmpget", names);

    /// <inheritdoc cref="Get"/>
    public SnmpAnswer GetNext(params IEnumerable<Oid> names) => Ask("snmpgetnext", names);

    private static List<(Oid, string)> Parse(string output)
    {
        List<(Oid, string)> values = [];
        foreach (string line in output.Split('\n'))
        {
            // A string is printed in hex, so only an exception's text starts with "No ".
            if (line.Split(' ', 2) is [['.', .. string name], string value]
                && !value.StartsWith("No ", StringComparison.Ordinal)
                && Oid.TryParse(name, out Oid oid))
            {
                values.Add((oid, value.Trim('"', ' ')));
            }
        }

        return values;
    }

    private SnmpAnswer Ask(string tool, IEnumerable<Oid> names)
    {
        // Only its owner can enter this folder. The tools read no other settings, and store nothing elsewhere.
        DirectoryInfo folder = Directory.CreateTempSubdirectory("appliance-agent.");
        try
        {
            folder.CreateSubdirectory("cert_indexes");
            string[] settings = ["hexOutputLength 0", .. From is null ? [] : new[] { $"clientaddr {From}" }];
            File.WriteAllLines($"{folder.FullName}/snmp.conf", [.. credentials.ClientLines, .. settings]);
            Dictionary<string, string> environment = new()
            {
                ["SNMPCONFPATH"] = folder.FullName,
                ["SNMP_PERSISTENT_DIR"] = folder.FullName,
                ["MIBS"] = "",
                ["MIBDIRS"] = folder.FullName,
            };
            string[] options = ["-Onqx", "-t", "2", "-r", $"{Retries}"];
            string[] arguments = [.. options, Spell(snmpd), .. names.Select(oid => $".{oid}")];
            ProgramResult result = Programs.Run(tool, arguments, environment);
            return result.Succeeded ? new SnmpAnswer(Parse(result.Output)) : new SnmpAnswer([], result.Complaint);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
