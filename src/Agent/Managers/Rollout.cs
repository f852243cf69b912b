using ApplianceAgent.Agent.Snmpd;

namespace ApplianceAgent.Agent.Managers;

/// <summary>Carries a plan out. Either all of it is done and proved, or snmpd is left as it was.</summary>
/// <param name="before">The managers that snmpd has until now.</param>
internal sealed class Rollout(SetupPlan plan, List<Manager> before, Services services)
{
    private readonly Stack<FileChange> _done = [];
    private readonly bool _wasRunning = services.IsSnmpdRunning();

    /// <param name="isInForce">Asked if no file changes, so that a second run need not disturb a sound snmpd.</param>
    /// <param name="prove">It throws if snmpd does not do what the plan says.</param>
    public void Run(Func<bool> isInForce, Action<CancellationToken> prove)
    {
        using Interruptions interruptions = new();
        List<string> newUsers = UsersOnlyIn(plan.Managers, before);
        try
        {
            foreach (FileChange change in plan.Changes)
            {
                change.Apply();
                _done.Push(change);
            }

            if (_done.Count > 0 || !isInForce())
            {
                services.Reload([.. newUsers, .. UsersOnlyIn(before, plan.Managers)], _wasRunning);
            }

            prove(interruptions.Token);
        }
        catch (Exception error)
        {
            string cause = error.Message.TrimEnd('.');
            TakeBack(newUsers, cause);
            throw new IOException($"{cause}. snmpd is as it was", error);
        }
    }

    /// <summary>The users that one list has, and the other has not or has with other secrets.</summary>
    private static List<string> UsersOnlyIn(List<Manager> some, List<Manager> others) =>
    [
        .. some.Select(manager => manager.Credentials)
            .Except(others.Select(manager => manager.Credentials))
            .OfType<UsmUser>()
            .Select(user => user.Name),
    ];

    private void TakeBack(List<string> newUsers, string cause)
    {
        try
        {
            foreach (FileChange change in _done)
            {
                change.Revert();
            }

            services.Revert();
            if (_done.Count > 0)
            {
                services.Reload(newUsers, _wasRunning);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{cause}. Taking the changes back failed too: {error.Message}", error);
        }
    }
}
