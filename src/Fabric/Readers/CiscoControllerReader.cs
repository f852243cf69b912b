using ApplianceAgent.Fabric.Snmp;
using ApplianceAgent.Model;
using static ApplianceAgent.Fabric.CiscoControllerMib;

namespace ApplianceAgent.Fabric.Readers;

/// <summary>CISCO-FIBRECHANNEL-MIB, of optical transport gear. It has no port names and no logins.</summary>
internal static class CiscoControllerReader
{
    /// <summary>Its counts are for an interval, and start again with the next. This is the longest.</summary>
    private const int OneDay = 2;

    public static SanSwitch? Read(SwitchWalk walk, SanSwitch blank) =>
        walk[CoiFibreChanControllerOperStatus].IsEmpty
            ? null
            : blank with { Ports = [.. walk[CoiFibreChanControllerOperStatus].Rows.Select(row => ReadPort(walk, row))] };

    private static SwitchPort ReadPort(SwitchWalk walk, string row)
    {
        SwitchPortState state = walk[CoiFibreChanControllerOperStatus].Label(row) switch { "up" => SwitchPortState.Up, "down" => SwitchPortState.Down, _ => SwitchPortState.Unknown };
        List<string> alarms = [.. walk[CoiFibreChanControllerAlarmStatus].Bits(row).Select(Words).OfType<string>()];
        return InterfaceReader.Read(walk, row, name: null) with
        {
            State = state,
            Why = state != SwitchPortState.Down ? null
                : walk[CoiFibreChanControllerAdminStatus].Label(row) == "down" ? InterfaceReader.TurnedOff
                : alarms.Count > 0 ? string.Join(", and ", alarms) : null,
            Errors = new LinkErrors(InvalidCrcs: walk[CoiFcPmRxBadFcs].Count($"{row}.{OneDay}")),
        };
    }

    private static string? Words(string alarm) => alarm switch
    {
        "los" => "it gets no light",
        "syncLoss" => "it is not in sync",
        "pcsErr" or "hiBer" => "it receives too many errors",
        "localFault" => "it has a fault",
        "remoteFault" or "nos" => "the other end reports a fault",
        "squelch" => "its laser is turned off",
        _ => null,
    };
}
