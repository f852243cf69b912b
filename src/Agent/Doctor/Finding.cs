namespace ApplianceAgent.Agent.Doctor;

/// <summary>Something that keeps values or traps from a manager.</summary>
/// <param name="Fix">Lines to follow. Those that are commands or settings are indented, and can be pasted.</param>
internal sealed record Finding(string Text, params string[] Fix)
{
    /// <summary>It may be meant, and does not make doctor fail.</summary>
    public bool IsAdvice { get; init; }
}
