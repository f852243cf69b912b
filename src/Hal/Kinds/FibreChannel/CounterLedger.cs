using ApplianceAgent.Model;
using static ApplianceAgent.Hal.Kinds.FibreChannel.FcStatistics;

namespace ApplianceAgent.Hal.Kinds.FibreChannel;

/// <summary>
/// Adds up what a port's counters gain, so that no total falls when one wraps, is reset, or is made anew with its
/// driver.
/// </summary>
internal sealed class CounterLedger(long createdAt)
{
    private static readonly string[] LinkErrors =
        [LinkFailures, SyncLosses, SignalLosses, ProtocolErrors, InvalidWords, InvalidCrcs];

    private readonly Dictionary<string, (ulong Last, ulong Total)> _accounts = [];
    private FcStatistics? _last;

    public long CreatedAt => createdAt;

    /// <param name="fresh">Null if they could not be read.</param>
    public FcCounters Count(FcStatistics? fresh)
    {
        if (fresh is not null && !ReferenceEquals(fresh, _last))
        {
            Add(fresh, wasReset: fresh.Age < _last?.Age);
            _last = fresh;
        }

        return new FcCounters(
            Total(TxFrames), Total(RxFrames), Total(TxWords), Total(RxWords), Total(ErrorFrames), Total(DumpedFrames), Total(Lips),
            Total(LinkFailures), Total(SyncLosses), Total(SignalLosses), Total(ProtocolErrors), Total(InvalidWords), Total(InvalidCrcs),
            LinkErrors.Any(name => Total(name) is not null) ? LinkErrors.Aggregate(0ul, (sum, name) => sum + _accounts.GetValueOrDefault(name).Total) : null);

        ulong? Total(string name) => fresh?.Counts.ContainsKey(name) == true ? _accounts[name].Total : null;
    }

    private void Add(FcStatistics fresh, bool wasReset)
    {
        foreach ((string name, ulong count) in fresh.Counts)
        {
            // Most are 32 bits wide in the firmware. Only a fall from the top of that range to its bottom is a wrap.
            (ulong last, ulong total) = _accounts.GetValueOrDefault(name);
            bool wrapped = !wasReset && last is > int.MaxValue and <= uint.MaxValue && last - count > int.MaxValue;
            ulong gain = count >= last ? count - last : wrapped ? (uint)(count - last) : count;
            _accounts[name] = (count, total + (name is TxWords or RxWords ? gain * fresh.BytesPerWord : gain));
        }
    }
}
