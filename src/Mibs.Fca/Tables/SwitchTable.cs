using System.Net;
using System.Net.Sockets;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <param name="Attached">This machine's ports that are cabled to it, those that are logged in first.</param>
internal sealed record SwitchRow(uint Index, SanSwitch Switch, List<Attachment> Attached)
{
    public string NodeName { get; } = Values.Wwn(Switch.NodeName);

    public string PortName { get; } = Values.Wwn(Attached.FirstOrDefault()?.FarEnd?.Port.Name);

    public string Address { get; } = Switch.Host.Split(':').FirstOrDefault(part =>
        IPAddress.TryParse(part, out IPAddress? address) && address.AddressFamily == AddressFamily.InterNetwork && $"{address}" == part) ?? "";

    public CpqFcSwitchFibreConnectStatusValue Connection { get; } = Attached.FirstOrDefault() switch
    {
        { Login: not null } => CpqFcSwitchFibreConnectStatusValue.Ok,
        { FarEnd.Port.State: SwitchPortState.Down } or { Local.Status.Link: FcLink.Down } => CpqFcSwitchFibreConnectStatusValue.Offline,
        _ => CpqFcSwitchFibreConnectStatusValue.Other,
    };

    public static IEnumerable<SwitchRow> Build(SanView? san, IndexStore indexes) => san?.Switches.Select(device => new SwitchRow(
        indexes.IndexOf("fca.switch", device.Host),
        device,
        [.. san.Attachments.Where(attachment => attachment.FarEnd?.Switch.Host == device.Host).OrderBy(attachment => attachment.Login is null)])) ?? [];
}

/// <summary>cpqFcSwitchTable.</summary>
internal static class SwitchTable
{
    private const int NoChassis = 65535, NoSlot = 255;

    public static Table<CpqFcSwitchEntry, SwitchRow> Definition { get; } = new(row => CpqFcSwitchEntry.Index(row.Index))
    {
        { CpqFcSwitchIndex, row => row.Index },
        { CpqFcSwitchLocation, _ => CpqFcSwitchLocationValue.External },
        { CpqFcSwitchChassisIndex, _ => NoChassis },
        { CpqFcSwitchChassisSlot, _ => NoSlot },
        { CpqFcSwitchWorldWideNodeName, row => row.NodeName },
        { CpqFcSwitchWorldWidePortName, row => row.PortName },
        { CpqFcSwitchIpAddress, row => row.Address },
        { CpqFcSwitchName, row => row.Switch.Name ?? "" },
        { CpqFcSwitchNetworkLinkStatus, row => row.Switch.HasAnswered ? CpqFcSwitchNetworkLinkStatusValue.Active : CpqFcSwitchNetworkLinkStatusValue.Other },
        { CpqFcSwitchFibreConnectStatus, row => row.Connection },
        { CpqFcSwitchFWRev, row => row.Switch.Firmware ?? "" },
    };
}
