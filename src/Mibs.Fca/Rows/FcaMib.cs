using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Fca;

[MibModule("CPQFCA-MIB")]
internal static partial class FcaMib;

[MibModule("CPQSTSYS-MIB")]
internal static partial class StorageSystemMib;
