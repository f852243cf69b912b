using ApplianceAgent.Fabric.Joining;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Agent.Serving;

/// <summary>
/// Each FC port's switch port, in the state directory. A save that fails is logged, and costs only that knowledge after
/// a restart.
/// </summary>
internal sealed class StoredCables(StateDirectory state) : ICableStore
{
    public string? Recall(string localPort) => state.Cables[localPort];

    public void Remember(string localPort, string? switchPort) => state.Cables.Store(localPort, switchPort);
}
