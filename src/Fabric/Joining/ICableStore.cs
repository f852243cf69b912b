namespace ApplianceAgent.Fabric.Joining;

/// <summary>Keeps a text for each local port, across restarts.</summary>
public interface ICableStore
{
    string? Recall(string localPort);

    /// <summary>Null forgets it.</summary>
    void Remember(string localPort, string? switchPort);
}
