using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Entity;

[MibModule("ENTITY-MIB")]
internal static partial class EntityMib;

[MibModule("ENTITY-SENSOR-MIB")]
internal static partial class SensorMib;

[MibModule("ENTITY-STATE-MIB")]
internal static partial class StateMib;
