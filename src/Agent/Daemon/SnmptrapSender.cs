using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Daemon;

/// <summary>
/// Sends notifications to receivers that snmpd does not know, by running net-snmp's snmptrap on a thread of its own.
/// </summary>
internal sealed class SnmptrapSender(WarningLog warnings)
{
    private const int MaxWaiting = 4096;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly Lazy<BlockingCollection<(string Destination, string[] Arguments)>> _waiting = new(() =>
    {
        BlockingCollection<(string Destination, string[] Arguments)> waiting = new(MaxWaiting);
        new Thread(() => SendAll(waiting, warnings)) { IsBackground = true, Name = "snmptrap" }.Start();
        return waiting;
    });

    private long _dropped;

    /// <param name="community">Null leaves the version and credentials to snmp.conf.</param>
    public void Queue(Notification notification, uint uptime, string? community)
    {
        foreach (string destination in notification.Destinations)
        {
            string[] arguments =
                [.. community is null ? [] : new[] { "-v2c", "-c", community }, "--", destination, $"{uptime}", $".{notification.Oid}", .. notification.Objects.SelectMany(Words)];
            if (!_waiting.Value.TryAdd((destination, arguments)) && long.IsPow2(++_dropped))
            {
                warnings.ReportAlways($"{MaxWaiting} traps to trapDestinationTable wait for snmptrap: {_dropped} further ones dropped so far");
            }
        }
    }

    /// <summary>Text goes in hex, so that nothing from a device can be taken for an option.</summary>
    private static string[] Words(VarBind variable) => variable.Value.Type switch
    {
        SnmpType.Absent => [],
        SnmpType.Integer32 => [$".{variable.Name}", "i", $"{variable.Value.GetInt32()}"],
        SnmpType.OctetString => [$".{variable.Name}", "x", Convert.ToHexString(variable.Value.GetOctets())],
        SnmpType other => throw new NotSupportedException($"No trap for snmptrap has carried a {other} yet."),
    };

    private static void SendAll(
        BlockingCollection<(string Destination, string[] Arguments)> waiting, WarningLog warnings)
    {
        foreach ((string destination, string[] arguments) in waiting.GetConsumingEnumerable())
        {
            if (Run(arguments) is { } fault)
            {
                warnings.Report($"cannot send a trap to {destination}: {fault}", kind: $"snmptrap {destination}");
            }
        }
    }

    /// <summary>Returns what went wrong, if anything did.</summary>
    private static string? Run(string[] arguments)
    {
        try
        {
            // It needs no MIB files, and would complain of each that is missing.
            using Process snmptrap = Process.Start(new ProcessStartInfo("snmptrap", arguments) { RedirectStandardError = true, Environment = { ["MIBS"] = "" } })!;
            if (!snmptrap.WaitForExit(Patience))
            {
                snmptrap.Kill();
                return $"snmptrap did not end within {Patience.TotalSeconds} s";
            }

            return snmptrap.ExitCode == 0
                ? null
                : snmptrap.StandardError.ReadLine() ?? $"snmptrap exited with {snmptrap.ExitCode}";
        }
        catch (Win32Exception error)
        {
            return $"{error.Message}. Install net-snmp's tools (the package snmp or net-snmp-utils)";
        }
    }
}
