using AgentX;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Fca;

/// <param name="HostName">The sysName that the traps carry, and the name of the machine's own box.</param>
/// <param name="OldTraps">Whether to send each trap's older form in place of the newest.</param>
public sealed record CompaqOptions(string HostName, bool OldTraps, ILocateLeds Leds, IScanInterval Interval);

/// <summary>
/// The time between scans, which a manager can read and set as cpqFcaOsCommonPollFreq. Any thread may ask.
/// </summary>
public interface IScanInterval
{
    TimeSpan Current { get; }

    SetPlan PlanOverride(long seconds);
}
