using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Scsi;

[MibModule("SCSI-MIB")]
internal static partial class ScsiMib;
