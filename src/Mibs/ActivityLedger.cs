using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs;

/// <summary>A row's counters, and when the row appeared.</summary>
public sealed class Activity(IoCounts total, long createdAt, Func<long, uint> uptimeAt)
{
    public ulong? Commands => total.Commands;

    public ulong? MegabytesRead => total.BytesRead >> 20;

    public ulong? MegabytesWritten => total.BytesWritten >> 20;

    public uint LastCreation => uptimeAt(createdAt);
}

/// <summary>
/// Sums counts over a row's paths or LUNs. A plain sum would fall when one of them leaves or is made anew, and a
/// manager would take that for a wrap; so the ledger adds up what each has gained.
/// </summary>
public sealed class ActivityLedger(ModuleContext context)
{
    private Dictionary<(string, uint, uint), Account> _before = [], _now = [];

    /// <summary>Starts the next inventory. Rows that the last one did not have are forgotten.</summary>
    public void BeginRound()
    {
        _before.Clear();
        (_before, _now) = (_now, _before);
    }

    public Activity Sum((string Table, uint Device, uint Row) row, IEnumerable<UnitPath> paths) =>
        Sum(row, paths.Select(path => new Source(path.Address, path.Io)));

    public Activity Sum((string Table, uint Device, uint Row) row, IEnumerable<ExportedLun> luns) =>
        Sum(row, luns.Select(lun => new Source(new ScsiAddress(0, 0, 0, lun.Lun), lun.Io)));

    public Activity Sum((string Table, uint Device, uint Row) row, IoCounts only) =>
        Sum(row, [new Source(default, only)]);

    private static ulong? Gain(ulong? total, ulong? last, ulong? count) =>
        count is null ? total : (total ?? 0) + (count >= last ? count - last : count);

    private Activity Sum((string, uint, uint) row, IEnumerable<Source> members)
    {
        Account account = _before.Remove(row, out Account? earlier)
            ? earlier
            : new Account(context.Time.GetTimestamp());
        Source[] sources = [.. members];

        // Nearly always a row has the members that it had, and their counts are updated in place.
        if (!sources.Select(source => source.Address).SequenceEqual(account.Sources.Select(source => source.Address)))
        {
            var lastCounts = account.Sources.ToDictionary(source => source.Address, source => source.Io);
            account.Sources =
                Array.ConvertAll(sources, source => source with { Io = lastCounts.GetValueOrDefault(source.Address) });
        }

        IoCounts total = account.Total;
        bool commands = false;
        bool read = false;
        bool written = false;
        for (int i = 0; i < sources.Length; i++)
        {
            IoCounts last = account.Sources[i].Io;
            IoCounts io = sources[i].Io;
            total = new IoCounts(
                Gain(total.Commands, last.Commands, io.Commands),
                Gain(total.BytesRead, last.BytesRead, io.BytesRead),
                Gain(total.BytesWritten, last.BytesWritten, io.BytesWritten));
            commands = commands || io.Commands is not null;
            read = read || io.BytesRead is not null;
            written = written || io.BytesWritten is not null;

            // A count that could not be read this time must not be added whole when it is back.
            account.Sources[i] = sources[i] with { Io = new IoCounts(io.Commands ?? last.Commands, io.BytesRead ?? last.BytesRead, io.BytesWritten ?? last.BytesWritten) };
        }

        account.Total = total;
        _now[row] = account;
        IoCounts known =
            new(commands ? total.Commands : null, read ? total.BytesRead : null, written ? total.BytesWritten : null);
        return new Activity(known, account.CreatedAt, context.UptimeAt);
    }

    private readonly record struct Source(ScsiAddress Address, IoCounts Io);

    private sealed class Account(long createdAt)
    {
        public long CreatedAt => createdAt;

        public IoCounts Total { get; set; }

        public Source[] Sources { get; set; } = [];
    }
}
