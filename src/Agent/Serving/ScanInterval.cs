using System.Globalization;
using AgentX;
using ApplianceAgent.Mibs.Fca;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Agent.Serving;

/// <summary>
/// The time between scans. A manager's SET is stored with the setting that it overrode, so that whichever was changed
/// last holds.
/// </summary>
internal sealed class ScanInterval(StoredSettings stored) : IScanInterval
{
    private const string Key = "fca.poll-frequency";

    private volatile Configured _configured = new(default);

    public TimeSpan Current
    {
        get
        {
            Configured configured = _configured;
            if (stored[Key] is not { } text || !text.EndsWith(configured.Suffix, StringComparison.Ordinal))
            {
                return configured.Interval;
            }

            ReadOnlySpan<char> digits = text.AsSpan(..^configured.Suffix.Length);
            bool isNumber =
                ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ushort seconds);
            return isNumber && seconds > 0 ? TimeSpan.FromSeconds(seconds) : configured.Interval;
        }
    }

    public void Configure(TimeSpan interval) => _configured = new Configured(interval);

    public SetPlan PlanOverride(long seconds) => stored.Plan(Key, $"{seconds}{_configured.Suffix}");

    private sealed record Configured(TimeSpan Interval)
    {
        public string Suffix { get; } = string.Create(CultureInfo.InvariantCulture, $" over {Interval.TotalSeconds}");
    }
}
