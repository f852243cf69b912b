using System.Buffers;
using System.Globalization;

namespace ApplianceAgent.Fabric.Snmp;

/// <summary>A line that snmpwalk prints without MIBs and with strings in hex: ".1.3.6.1 = INTEGER: 4".</summary>
internal static class WalkLine
{
    /// <summary>Null for a line that holds no instance of the object, such as "No Such Object".</summary>
    public static Variable? Parse(string line, SwitchObject what)
    {
        string prefix = $".{what.Oid}.";
        if (!line.StartsWith(prefix, StringComparison.Ordinal) || line[prefix.Length..].Split(" = ", 2) is not [string index, string value]
            || !index.Split('.').All(arc => uint.TryParse(arc, NumberStyles.None, CultureInfo.InvariantCulture, out _)))
        {
            return null;
        }

        return value.Split(':', 2, StringSplitOptions.TrimEntries) switch
        {
            ["\"\""] => new Variable(index, Octets: []),
            ["Hex-STRING", string hex] => new Variable(index, Octets: Octets(hex.Replace(" ", "", StringComparison.Ordinal))),
            ["INTEGER" or "Gauge32" or "UInteger32" or "Counter32" or "Counter64", string digits] =>
                new Variable(
                    index,
                    Int128.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out Int128 number) ? number : null),
            [_, _] => new Variable(index),
            _ => null,
        };
    }

    private static byte[]? Octets(string hex)
    {
        byte[] octets = new byte[hex.Length / 2];
        return Convert.FromHexString(hex, octets, out _, out _) == OperationStatus.Done ? octets : null;
    }
}
