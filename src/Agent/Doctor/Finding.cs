namespace ApplianceAgent.Agent.Doctor;

/// <summary>Something that keeps values or traps from a manager.</summary>
/// <param name="Fix">Lines to follow. Those that are commands or settings are indented, and can be pasted.</param>
internal sealed record Finding(string Text, params string[] Fix)
{
    public Gravity Gravity { get; init; } = Gravity.Problem;
}

/// <summary>Only a problem makes doctor fail: the others may be meant.</summary>
internal enum Gravity
{
    Note,
    Warning,
    Problem,
}
