using System.Net;
using ApplianceAgent.Agent.Snmpd;

namespace ApplianceAgent.Agent.Managers;

/// <summary>What setup prints.</summary>
internal static class Instructions
{
    /// <summary>ALARM-MIB's counts. They are there on a sound machine too.</summary>
    private const string AlarmObjects = ".1.3.6.1.2.1.118.1.2";

    /// <summary>Secrets are left out, as this may well be shown to others.</summary>
    public static IEnumerable<string> OfChanges(List<FileChange> changes, IEnumerable<Manager> managers)
    {
        if (changes.Count == 0)
        {
            yield return "snmpd's settings need no change.";
        }

        HashSet<string> secrets = [.. managers.SelectMany(manager => SecretsOf(manager.Credentials))];
        foreach (FileChange change in changes)
        {
            yield return change switch
            {
                { Before: null } => $"New file {change.Path}:",
                { After: null } => $"Removed file {change.Path}",
                _ => $"Changed file {change.Path}:",
            };
            IEnumerable<string> lines = change.After is null ? []
                : change.Removed.Where(IsSetting).Select(line => $"  - {line}")
                    .Concat(change.Added.Where(IsSetting).Select(line => $"  + {line}"));
            foreach (string line in lines)
            {
                yield return string.Join(' ', line.Split(' ').Select(word => secrets.Contains(word) ? "SECRET" : word));
            }
        }

        static bool IsSetting(string line) => !line.StartsWith('#');
    }

    public static string[] ForManager(Manager manager, IPEndPoint snmpd, string engineId)
    {
        int trapPort = manager.Receiver.Port;
        string port = trapPort == SnmpdConfig.TrapPort ? "" : $" It must listen on UDP port {trapPort}.";
        return
        [
            $"On {manager.Name}, add this machine to your monitoring system:",
            "",
            $"    Address          {snmpd.Address}, UDP port {snmpd.Port}",
            .. FormOf(manager.Credentials).Select(field => $"    {field.Label,-17}{field.Value}"),
            "",
            "To try that from there:",
            "",
            $"    snmpwalk {OptionsOf(manager.Credentials)} '{SnmpClient.Spell(snmpd)}' {AlarmObjects}",
            "",
            $"To receive the traps there, add this to /etc/snmp/snmptrapd.conf and restart snmptrapd.{port}",
            "",
            .. ReceiverLinesOf(manager.Credentials, engineId).Select(line => $"    {line}"),
            "    [snmp] logOption o",
            "",
            "Then repeat the traps from this machine, and look for them in 'journalctl -u snmptrapd' there:",
            "",
            "    sudo appliance-agent test-trap",
            "    sudo appliance-agent resend-alarms",
            "",
            $"A firewall must let UDP port {snmpd.Port} in here, and UDP port {trapPort} in there.",
            "Run this command again to see the secrets again, or with --undo to take it all back.",
        ];
    }

    private static string[] SecretsOf(Credentials credentials) =>
        credentials is UsmUser user ? [user.AuthSecret, user.PrivacySecret] : [((Community)credentials).Secret];

    private static (string Label, string Value)[] FormOf(Credentials credentials) => credentials is UsmUser user
        ?
        [
            ("Version", "SNMPv3, authPriv"),
            ("User", user.Name),
            ("Authentication", $"{user.AuthProtocol}, passphrase {user.AuthSecret}"),
            ("Privacy", $"AES-128, passphrase {user.PrivacySecret}"),
        ]
        : [("Version", "SNMPv2c"), ("Community", ((Community)credentials).Secret)];

    private static string OptionsOf(Credentials credentials) => credentials is UsmUser user
        ? $"-v3 -l authPriv -u {user.Name} -a {user.AuthProtocol} -A '{user.AuthSecret}' "
            + $"-x {user.PrivacyProtocol} -X '{user.PrivacySecret}'"
        : $"-v2c -c '{((Community)credentials).Secret}'";

    private static string[] ReceiverLinesOf(Credentials credentials, string engineId) => credentials is UsmUser user
        ?
        [
            $"createUser -e 0x{engineId} {user.Name} {user.AuthProtocol} {user.AuthSecret} "
                + $"{user.PrivacyProtocol} {user.PrivacySecret}",
            $"authUser log,execute,net {user.Name} priv",
        ]
        : [$"authCommunity log,execute,net {((Community)credentials).Secret}"];
}
