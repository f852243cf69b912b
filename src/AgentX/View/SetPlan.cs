namespace AgentX;

/// <summary>The verdict on one variable of a SET: a refusal, or how to make the change and take it back.</summary>
public sealed class SetPlan
{
    private SetPlan(SetError error) => Error = error;

    /// <summary>Why the SET is refused, or <see cref="SetError.None"/>.</summary>
    public SetError Error { get; }

    internal Action? Commit { get; private init; }

    internal Action? Undo { get; private init; }

    internal Action? Cleanup { get; private init; }

    /// <summary>Refuses the whole SET; no variable changes.</summary>
    public static SetPlan Refuse(SetError error)
    {
        ArgumentOutOfRangeException.ThrowIfEqual((int)error, (int)SetError.None, nameof(error));
        return new(error);
    }

    /// <summary>
    /// Accepts the value. The actions run on the thread that answers the master, so they must be brief.
    /// </summary>
    /// <param name="commit">Makes the change, once every variable is accepted. An exception means commitFailed.</param>
    /// <param name="undo">
    /// Restores the old value after <paramref name="commit"/> ran or threw. An exception means undoFailed.
    /// </param>
    /// <param name="cleanup">Runs once at the end, however the SET ends.</param>
    public static SetPlan Accept(Action commit, Action undo, Action? cleanup = null) =>
        new(SetError.None) { Commit = commit, Undo = undo, Cleanup = cleanup };
}
