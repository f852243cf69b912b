using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs;

/// <summary>
/// Sums counts over a row's paths or LUNs. A plain sum would fall when one of them leaves or is made anew, and a
/// manager would take that for a wrap; so the ledger adds up what each has gained.
/// </summary>
public sealed class ActivityLedger(ModuleContext context)
{
    // Those of the row that is being summed. There are thousands of rows, so they share one list.
    private readonly List<Source> _members = [];
    private Dictionary<(string, uint, uint), Account> _before = [], _now = [];

    /// <summary>Starts the next inventory. Rows that the last one did not have are forgotten.</summary>
    public void BeginRound()
    {
        _before.Clear();
        (_before, _now) = (_now, _before);
    }

    public Activity Sum((string Table, uint Device, uint Row) row, IEnumerable<UnitPath> paths)
    {
        _members.Clear();
        foreach (UnitPath path in paths)
        {
            _members.Add(new Source(path.Address, path.Io));
        }

        return SumMembers(row);
    }

    public Activity Sum((string Table, uint Device, uint Row) row, IEnumerable<ExportedLun> luns)
    {
        _members.Clear();
        foreach (ExportedLun lun in luns)
        {
            _members.Add(new Source(new ScsiAddress(0, 0, 0, lun.Lun), lun.Io));
        }

        return SumMembers(row);
    }

    public Activity Sum((string Table, uint Device, uint Row) row, IoCounters only)
    {
        _members.Clear();
        _members.Add(new Source(default, only));
        return SumMembers(row);
    }

    /// <summary>In place of a round, when each row has the paths or LUNs that it had.</summary>
    public void Recount()
    {
        foreach (Account account in _now.Values)
        {
            AddGains(account);
        }
    }

    private static ulong? Gain(ulong? total, ulong? last, ulong? count) =>
        count is null ? total : (total ?? 0) + (count >= last ? count - last : count);

    private bool HasMembersOf(Account account)
    {
        bool isSame = account.Sources.Length == _members.Count;
        for (int i = 0; isSame && i < _members.Count; i++)
        {
            isSame = account.Sources[i] with { Last = default } == _members[i];
        }

        return isSame;
    }

    /// <summary>Each with the counts that it last had, or with none if it is new.</summary>
    private Source[] CarryOver(Source[] earlier)
    {
        var lastCounts = earlier.ToDictionary(source => source.Address, source => source.Last);
        return [.. _members.Select(source => source with { Last = lastCounts.GetValueOrDefault(source.Address) })];
    }

    private Activity SumMembers((string, uint, uint) row)
    {
        Account account = _before.Remove(row, out Account? earlier)
            ? earlier
            : new Account(new Activity(context.Time.GetTimestamp(), context.UptimeAt));

        // Nearly always a row has the members that it had, and their counts are updated in place.
        if (!HasMembersOf(account))
        {
            account.Sources = CarryOver(account.Sources);
        }

        _now[row] = account;
        AddGains(account);
        return account.Activity;
    }

    private static void AddGains(Account account)
    {
        IoCounts total = account.Total;
        bool commands = false;
        bool read = false;
        bool written = false;
        for (int i = 0; i < account.Sources.Length; i++)
        {
            IoCounts last = account.Sources[i].Last;
            IoCounts io = account.Sources[i].Counters.Latest;
            total = new IoCounts(
                Gain(total.Commands, last.Commands, io.Commands),
                Gain(total.BytesRead, last.BytesRead, io.BytesRead),
                Gain(total.BytesWritten, last.BytesWritten, io.BytesWritten));
            commands = commands || io.Commands is not null;
            read = read || io.BytesRead is not null;
            written = written || io.BytesWritten is not null;

            // A count that could not be read this time must not be added whole when it is back.
            IoCounts kept =
                new(io.Commands ?? last.Commands, io.BytesRead ?? last.BytesRead, io.BytesWritten ?? last.BytesWritten);
            account.Sources[i] = account.Sources[i] with { Last = kept };
        }

        account.Total = total;
        IoCounts known =
            new(commands ? total.Commands : null, read ? total.BytesRead : null, written ? total.BytesWritten : null);
        account.Activity.Show(known);
    }

    /// <param name="Last">Its counts as far as they are in the account.</param>
    private readonly record struct Source(ScsiAddress Address, IoCounters Counters, IoCounts Last = default);

    private sealed class Account(Activity activity)
    {
        public Activity Activity => activity;

        public IoCounts Total { get; set; }

        public Source[] Sources { get; set; } = [];
    }
}
