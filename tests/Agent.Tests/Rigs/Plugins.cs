namespace ApplianceAgent.Agent.Tests;

/// <summary>The distribution's monitoring plugins, unmodified.</summary>
internal static class Plugins
{
    private const string Folder = "/usr/lib/nagios/plugins";

    public static void Require() => Assert.True(File.Exists($"{Folder}/check_hpasm") && File.Exists($"{Folder}/centreon_plugins.pl"), "The plugins are not installed");

    public static Tool Hpasm(SnmpRig rig, params string[] arguments) =>
        Tool.Run("/usr/bin/perl", [$"{Folder}/check_hpasm", "-H", "127.0.0.1", "--port", $"{rig.Port}", "-C", "test", .. arguments]);

    public static Tool Centreon(SnmpRig rig, string plugin, string mode) => Tool.Run(
        "/usr/bin/perl", $"{Folder}/centreon_plugins.pl", $"--plugin={plugin}::snmp::plugin", $"--mode={mode}",
        "--hostname=127.0.0.1", $"--snmp-port={rig.Port}", "--snmp-community=test", "--snmp-version=2c", "--snmp-timeout=10");
}
