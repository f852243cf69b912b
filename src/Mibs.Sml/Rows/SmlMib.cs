using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Sml;

[MibModule("SNIA-SML-MIB")]
internal static partial class SmlMib;
