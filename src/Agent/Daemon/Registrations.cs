using AgentX;
using ApplianceAgent.Agent.Serving;

namespace ApplianceAgent.Agent.Daemon;

/// <summary>
/// Keeps the master's regions equal to those that are wanted, which change with the settings and as FC ports come and
/// go.
/// </summary>
internal sealed class Registrations(Subagent subagent)
{
    private volatile List<Claim> _claims = [];

    /// <summary>Any thread may ask.</summary>
    public List<Subtree> Subtrees => Claim.Subtrees(_claims, subagent.IsRegistered);

    public void Keep(List<Claim> wanted)
    {
        foreach (Claim claim in _claims.Except(wanted))
        {
            subagent.Unregister(claim.Region);
            subagent.RemoveAgentCapabilities(claim.Region.Subtree);
        }

        foreach (Claim claim in wanted.Except(_claims))
        {
            subagent.Register(claim.Region);
            if (!claim.Region.IsInstance)
            {
                subagent.AddAgentCapabilities(claim.Region.Subtree, $"{claim.Module}, served by appliance-agent");
            }
        }

        _claims = wanted;
    }
}
