using System.Text;
using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Agent.Tests;

/// <param name="Number">alarmActiveIndex.</param>
internal sealed record AlarmTrap(bool IsClear, uint Number, string Description)
{
    public static AlarmTrap Of(Notification trap)
    {
        string description = new UTF8Encoding(false, throwOnInvalidBytes: true)
            .GetString(trap.Objects[2].Value.GetOctets());
        return new AlarmTrap($"{trap.Oid}" == "1.3.6.1.2.1.118.0.3", trap.Objects[2].Name.Arcs[^1], description);
    }
}
