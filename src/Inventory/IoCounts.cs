namespace ApplianceAgent.Model;

/// <summary>Totals since the kernel made the thing that they count. They fall only when it is made anew.</summary>
public readonly record struct IoCounts
{
    // Each is kept as one more than it is, with 0 for unknown, as is a count of all ones. Nullable fields would double
    // the size of the tens of thousands that are kept.
    private readonly ulong _commands, _bytesRead, _bytesWritten;

    public IoCounts(ulong? commands, ulong? bytesRead, ulong? bytesWritten) =>
        (Commands, BytesRead, BytesWritten) = (commands, bytesRead, bytesWritten);

    public ulong? Commands { get => Unpack(_commands); init => _commands = Pack(value); }

    public ulong? BytesRead { get => Unpack(_bytesRead); init => _bytesRead = Pack(value); }

    public ulong? BytesWritten { get => Unpack(_bytesWritten); init => _bytesWritten = Pack(value); }

    private static ulong Pack(ulong? count) => (count + 1) ?? 0;

    private static ulong? Unpack(ulong packed) => packed == 0 ? null : packed - 1;
}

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
