using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Alarm.ItuAlarmMib;

namespace ApplianceAgent.Mibs.Alarm;

/// <summary>A subset of ITU-ALARM-MIB (RFC 3877): the alarms, counted by severity.</summary>
internal sealed class ItuAlarmModule(SharedRows<AlarmRows> alarms) : IMibModule
{
    private static readonly Table<ItuAlarmActiveStatsEntry, AlarmRows> Statistics = new(_ => ItuAlarmActiveStatsEntry.Index(AlarmTables.ListName))
    {
        { ItuAlarmActiveStatsIndeterminateCurrent, rows => rows.Current.GetValueOrDefault(Severity.Indeterminate) },
        { ItuAlarmActiveStatsCriticalCurrent, rows => rows.Current.GetValueOrDefault(Severity.Critical) },
        { ItuAlarmActiveStatsMajorCurrent, rows => rows.Current.GetValueOrDefault(Severity.Major) },
        { ItuAlarmActiveStatsMinorCurrent, rows => rows.Current.GetValueOrDefault(Severity.Minor) },
        { ItuAlarmActiveStatsWarningCurrent, _ => 0 },
        { ItuAlarmActiveStatsIndeterminates, rows => rows.Statistics.Raised.GetValueOrDefault(Severity.Indeterminate) },
        { ItuAlarmActiveStatsCriticals, rows => rows.Statistics.Raised.GetValueOrDefault(Severity.Critical) },
        { ItuAlarmActiveStatsMajors, rows => rows.Statistics.Raised.GetValueOrDefault(Severity.Major) },
        { ItuAlarmActiveStatsMinors, rows => rows.Statistics.Raised.GetValueOrDefault(Severity.Minor) },
        { ItuAlarmActiveStatsWarnings, _ => 0 },
    };

    public ModuleSchema Schema => ItuAlarmMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory) => Statistics.Bind([alarms.Of(inventory)]);
}
