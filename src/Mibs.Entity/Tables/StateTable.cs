using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Entity.StateMib;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>entStateTable.</summary>
internal static class StateTable
{
    public static Table<EntStateEntry, StateRow> Definition { get; } = new(row => EntStateEntry.Index(row.Index))
    {
        { EntStateLastChanged, row => Octets.Of(row.ChangedAt) },
        { EntStateAdmin, _ => EntStateAdminValue.Unlocked },
        { EntStateOper, row => row.State.Oper },
        { EntStateUsage, row => row.State.Usage },
        { EntStateAlarm, row => row.State.Alarm },
        { EntStateStandby, row => row.State.Standby },
    };
}
