using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.FibreChannel;

[MibModule("IF-MIB")]
internal static partial class IfMib;

[MibModule("FC-MGMT-MIB")]
internal static partial class ManagementMib;

[MibModule("FCMGMT-MIB")]
internal static partial class AllianceMib;

[MibModule("FIBRE-CHANNEL-MGMT-MIB")]
internal static partial class LaterAllianceMib;

[MibModule("Crossroads")]
internal static partial class RouterMib;
