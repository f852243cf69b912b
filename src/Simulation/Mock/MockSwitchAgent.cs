using System.Text;
using ApplianceAgent.Fabric;
using ApplianceAgent.Fabric.Snmp;
using ApplianceAgent.Model;
using static ApplianceAgent.Fabric.CiscoPortMib;
using static ApplianceAgent.Fabric.CiscoZoneMib;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>
/// A mock file's switch. It answers in Cisco's MIBs, which alone have zones and routes, so that the real readers run.
/// </summary>
internal sealed class MockSwitchAgent : ISwitchAgent
{
    private const int Vsan = 1, InZone = 1, Fspf = 4;

    private readonly List<(SwitchObject What, Variable Value)> _variables = [];
    private readonly bool _isUnreachable;

    public MockSwitchAgent(MockSwitch mock)
    {
        _isUnreachable = mock.Unreachable;
        AddText(SystemMib.SysName, Column.Only, mock.Name);
        AddHex(CffFcFeElementName, Column.Only, mock.Wwn);
        foreach ((int position, MockSwitchPort port) in mock.Ports.Index())
        {
            AddPort($"{position + 1}", port);
        }

        Array.ForEach(mock.Remote ?? [], Register);
        AddZones(mock.Zones);
        foreach (int domain in mock.Routes?.Append(byte.MaxValue) ?? [])
        {
            // The last is the route to the fabric's own services, which every switch has.
            AddLabel(CiscoRouteMib.FcRouteRowStatus, $"{Vsan}.{domain}.0.0.255.0.0.{Fspf}.1", "active");
        }
    }

    public List<Variable> Walk(SwitchObject what) =>
        _isUnreachable
            ? throw Complaints.Explain("Timeout", what)!
            : [.. _variables.Where(variable => variable.What == what).Select(variable => variable.Value)];

    private static byte[]? OctetsOf(string? hex) => ScsiName.FromHex(hex, 3, 8, 16)?.Octets.ToArray();

    private void AddPort(string row, MockSwitchPort port)
    {
        AddText(IfMib.IfName, row, port.Name);
        AddLabel(IfMib.IfOperStatus, row, port.Down is null ? "up" : "down");
        AddHex(FcIfWwn, row, port.Wwn);
        AddLabel(FcIfOperStatusCause, row, port.Down is null ? "none" : "other");
        AddText(FcIfOperStatusCauseDescr, row, port.Down);
        _variables.AddRange((FcIfInvalidCrcs, new(row, port.InvalidCrcs)), (FcIfSyncLosses, new(row, port.SyncLosses)));
        foreach ((int number, MockLogin login) in (port.Down is null ? port.Logins ?? [] : []).Index())
        {
            AddHex(FcIfNxPortName, $"{row}.{Vsan}.{number + 1}", login.Name);
            AddHex(FcIfNxPortAddress, $"{row}.{Vsan}.{number + 1}", login.PortId);
            Register(login);
        }
    }

    private void Register(MockLogin login) =>
        AddHex(
            CiscoNameMib.FcNameServerPortName,
            $"{Vsan}.{string.Join('.', OctetsOf(login.PortId) ?? [0, 0, 0])}",
            login.Name);

    private void AddZones(Dictionary<string, string[]>? zones)
    {
        if (zones is null)
        {
            return;
        }

        AddLabel(ZoneDefaultZoneBehaviour, $"{Vsan}", "deny");
        foreach ((int zone, (string name, string[] members)) in zones.Index())
        {
            AddText(ZoneEnforcedZoneName, $"{Vsan}.{zone + 1}", name);
            foreach ((int number, string member) in members.Index())
            {
                AddLabel(ZoneEnforcedZoneMemberFormat, $"{Vsan}.{InZone}.{zone + 1}.{number + 1}", "wwn");
                AddHex(ZoneEnforcedZoneMemberID, $"{Vsan}.{InZone}.{zone + 1}.{number + 1}", member);
            }
        }
    }

    private void AddText(SwitchObject what, string row, string? text) =>
        _variables.Add((what, new(row, Octets: Encoding.UTF8.GetBytes(text ?? ""))));

    private void AddHex(SwitchObject what, string row, string? hex) =>
        _variables.Add((what, new(row, Octets: OctetsOf(hex) ?? [])));

    private void AddLabel(SwitchObject what, string row, string label) =>
        _variables.Add((what, new(row, what.Labels.Single(known => known.Label == label).Number)));
}
