using ApplianceAgent.Model;

namespace ApplianceAgent.Fabric.Joining;

/// <summary>
/// What each link's error counts have gained, at both ends, between the last two readings of its switch.
/// </summary>
internal sealed class ErrorTrend
{
    private readonly Dictionary<string, Sample> _samples = [];

    /// <summary>Coming up causes errors, so only a link that was logged in at both readings has a gain.</summary>
    public (LinkErrors Here, LinkErrors There) GainOf(Attachment attachment)
    {
        if (attachment is not { Login: not null, FarEnd: { } end })
        {
            _samples.Remove(attachment.Local.Key);
            return (new(), new());
        }

        Sample? last = _samples.GetValueOrDefault(attachment.Local.Key);
        if (ReferenceEquals(last?.End.Switch, end.Switch))
        {
            return last!.Gain;
        }

        // Each MIB may count from another moment, so counts are compared only when the same ones gave them.
        var here = LinkErrors.Of(attachment.Local.Counters);
        bool isComparable = last is not null
            && $"{last.End}" == $"{end}"
            && last.End.Switch.Mibs.SequenceEqual(end.Switch.Mibs);
        (LinkErrors, LinkErrors) gain = isComparable
            ? (here.Combine(last!.Here, Gain), end.Port.Errors.Combine(last.End.Port.Errors, Gain))
            : (new(), new());
        _samples[attachment.Local.Key] = new Sample(end, here, gain);
        return gain;
    }

    /// <summary>A count that fell has been cleared, or has wrapped.</summary>
    private static ulong? Gain(ulong? now, ulong? before) => now >= before ? now - before : null;

    private sealed record Sample(FarEnd End, LinkErrors Here, (LinkErrors Here, LinkErrors There) Gain);
}
