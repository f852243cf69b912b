using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Alarm;

[MibModule("ALARM-MIB")]
internal static partial class AlarmMib;

[MibModule("ITU-ALARM-MIB")]
internal static partial class ItuAlarmMib;
