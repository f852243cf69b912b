namespace ApplianceAgent.Mibs;

/// <summary>
/// Lets a few traps through at once and the rest at a steady pace, so that a thousand changes flood no receiver.
/// </summary>
public sealed class TrapBudget(TimeProvider time)
{
    private const int Burst = 20, PerSecond = 5;

    private double _allowance = Burst;
    private long _refilledAt = time.GetTimestamp();

    /// <summary>Whether one more may be sent now.</summary>
    public bool TrySpend()
    {
        long now = time.GetTimestamp();
        _allowance = Math.Min(Burst, _allowance + (time.GetElapsedTime(_refilledAt, now).TotalSeconds * PerSecond));
        _refilledAt = now;
        bool affordable = _allowance >= 1;
        _allowance -= affordable ? 1 : 0;
        return affordable;
    }
}
