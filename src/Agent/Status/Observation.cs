using System.Text.Json.Serialization;
using ApplianceAgent.Agent.Serving;

namespace ApplianceAgent.Agent.Status;

/// <summary>What status and doctor work from: the running agent's last scan, or one of their own.</summary>
/// <param name="IsJoined">Whether the agent has a session with snmpd; null if no agent is running.</param>
internal sealed record Observation(StatusReport Report, bool IsRealHardware, bool? IsJoined, List<Subtree> Subtrees)
{
    public const string FromAgent = "agent", FromScan = "scan";

    /// <summary>
    /// Whether it is an agent that sends its alarms again on a signal. That signal would end an older one.
    /// </summary>
    public bool ServesAlarms { get; init; }

    /// <summary>The agent's process; 0 if it is not known here.</summary>
    [JsonIgnore]
    public int Process { get; init; }
}
