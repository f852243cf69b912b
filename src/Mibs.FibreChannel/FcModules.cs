using ApplianceAgent.Mibs.FibreChannel.Alliance;
using ApplianceAgent.Mibs.FibreChannel.Interfaces;
using ApplianceAgent.Mibs.FibreChannel.Management;
using ApplianceAgent.Mibs.FibreChannel.Router;

namespace ApplianceAgent.Mibs.FibreChannel;

/// <summary>The modules about the machine's FC ports, which share their numbers.</summary>
public sealed class FcModules
{
    /// <param name="physicalIndex">The machine's entPhysicalIndex, or 0.</param>
    public FcModules(ModuleContext context, string hostName, Func<uint> physicalIndex)
    {
        SharedRows<FcRows> rows = new(inventory => new FcRows(inventory, context));
        SharedRows<AllianceRows> alliance = new(new AllianceRowBuilder(context, hostName, rows).Build);
        Interfaces = new InterfaceModule(context, rows);
        Management = new ManagementModule(context, hostName, physicalIndex, rows);
        Alliance = new AllianceModule(context, alliance, Form.First);
        LaterAlliance = new AllianceModule(context, alliance, Form.Later);
        Router = new RouterModule(context, rows);
    }

    /// <summary>Rows in snmpd's own ifTable and ifXTable.</summary>
    public IMibModule Interfaces { get; }

    /// <summary>FC-MGMT-MIB.</summary>
    public IMibModule Management { get; }

    /// <summary>FCMGMT-MIB.</summary>
    public IMibModule Alliance { get; }

    /// <summary>FIBRE-CHANNEL-MGMT-MIB.</summary>
    public IMibModule LaterAlliance { get; }

    /// <summary>Crossroads.</summary>
    public IMibModule Router { get; }
}
