using ApplianceAgent.Agent.Serving;

namespace ApplianceAgent.Agent.Status;

/// <summary>What status and doctor work from: the running agent's last scan, or one of their own.</summary>
/// <param name="IsJoined">Whether the agent has a session with snmpd; null if no agent is running.</param>
internal sealed record Observation(StatusReport Report, bool IsRealHardware, bool? IsJoined, List<Subtree> Subtrees)
{
    public const string FromAgent = "agent", FromScan = "scan";
}
