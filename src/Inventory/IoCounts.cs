namespace ApplianceAgent.Model;

/// <summary>Totals since the kernel made the thing that they count. They fall only when it is made anew.</summary>
public readonly record struct IoCounts(ulong? Commands, ulong? BytesRead, ulong? BytesWritten);

/// <summary>
/// The latest counts of a path or a LUN. They change at each scan, so they alone are updated in place, and an inventory
/// in which nothing else has changed can keep its objects. Any thread may use it.
/// </summary>
public sealed class IoCounters
{
    // The counts are several words. The lock is held only to copy them, so one serves all.
    private static readonly Lock Gate = new();

    public IoCounts Latest
    {
        get
        {
            lock (Gate)
            {
                return field;
            }
        }

        set
        {
            lock (Gate)
            {
                field = value;
            }
        }
    }
}
