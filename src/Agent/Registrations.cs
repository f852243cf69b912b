using AgentX;

namespace ApplianceAgent.Agent;

/// <summary>Keeps the master's regions equal to those that are wanted, which change as FC ports come and go.</summary>
internal sealed class Registrations(Subagent subagent)
{
    private List<MibRegion> _held = [];

    public void Keep(IEnumerable<MibRegion> regions)
    {
        List<MibRegion> wanted = [.. regions];
        _held.Except(wanted).ToList().ForEach(subagent.Unregister);
        wanted.Except(_held).ToList().ForEach(subagent.Register);
        _held = wanted;
    }
}
