using System.Globalization;
using AgentX;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcaOsCommonPollFreq. A SET is stored with the setting that it overrode, so that whichever was changed last holds.</summary>
internal sealed class PollFrequency(StoredSettings settings)
{
    private const string Key = "fca.poll-frequency";

    private volatile string _suffix = "";
    private TimeSpan _configured;

    public TimeSpan Interval => settings[Key] is { } stored && _suffix is var suffix && stored.EndsWith(suffix, StringComparison.Ordinal)
        && ushort.TryParse(stored.AsSpan(..^suffix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out ushort seconds) && seconds > 0
            ? TimeSpan.FromSeconds(seconds)
            : _configured;

    public void Configure(TimeSpan interval) => (_configured, _suffix) = (interval, string.Create(CultureInfo.InvariantCulture, $" over {interval.TotalSeconds}"));

    // 0 would mean reading the hardware at each request.
    public MibObject Serve() => FcaMib.CpqFcaOsCommonPollFreq.Serve(
        () => (long)Math.Ceiling(Interval.TotalSeconds),
        seconds => seconds == 0 ? SetPlan.Refuse(SetError.WrongValue) : settings.Plan(Key, $"{seconds}{_suffix}"));
}
