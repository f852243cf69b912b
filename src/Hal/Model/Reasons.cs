namespace ApplianceAgent.Hal.Model;

/// <summary>Words in a health's reason that say the fault is in the agent's set-up, not in the device.</summary>
public static class Reasons
{
    public const string NoSgNode = "it has no sg node";

    public const string PermissionDenied = "permission denied";

    /// <summary>How the name of each capability that the agent may lack begins.</summary>
    public const string Capability = "CAP_SYS_";
}
