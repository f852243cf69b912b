using System.Globalization;
using AgentX;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcaOsCommonPollFreq. A SET is stored with the setting that it overrode, so that whichever was changed last holds.</summary>
internal sealed class PollFrequency(StoredSettings settings, TimeSpan configured)
{
    private const string Key = "fca.poll-frequency";

    private readonly string _suffix = string.Create(CultureInfo.InvariantCulture, $" over {configured.TotalSeconds}");

    public TimeSpan Interval => settings[Key] is { } stored && stored.EndsWith(_suffix, StringComparison.Ordinal)
        && ushort.TryParse(stored.AsSpan(..^_suffix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out ushort seconds) && seconds > 0
            ? TimeSpan.FromSeconds(seconds)
            : configured;

    // 0 would mean reading the hardware at each request.
    public MibObject Serve() => FcaMib.CpqFcaOsCommonPollFreq.Serve(
        () => (long)Math.Ceiling(Interval.TotalSeconds),
        seconds => seconds == 0 ? SetPlan.Refuse(SetError.WrongValue) : settings.Plan(Key, $"{seconds}{_suffix}"));
}
