using System.Globalization;
using AgentX;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>The latest events, since the agent started.</summary>
internal sealed class EventLog(ModuleContext context)
{
    public const uint Capacity = 100;
    private const string FilterKey = "fc.event-filter";

    private readonly Queue<UnitEvent> _events = new();
    private uint _lastIndex;

    public IEnumerable<UnitEvent> Events => _events;

    /// <summary>The least grave that is logged. Graver ones have lower numbers.</summary>
    public FcEventSeverity Filter =>
        int.TryParse(context.Settings[FilterKey], CultureInfo.InvariantCulture, out int number)
            ? (FcEventSeverity)number
            : FcEventSeverity.Info;

    public SetPlan PlanFilter(FcEventSeverity severity) => context.Settings.Plan(FilterKey, $"{(int)severity}");

    /// <summary>Null if the filter keeps it out.</summary>
    public UnitEvent? Add(Member about, FcEventSeverity severity, ConnUnitEventTypeValue type, string text)
    {
        if (severity > Filter)
        {
            return null;
        }

        long now = context.Time.GetTimestamp();
        string time = context.Time.GetLocalNow().ToString("ddMMyyyy HHmmss", CultureInfo.InvariantCulture);
        _lastIndex = (_lastIndex % int.MaxValue) + 1;
        UnitEvent added =
            new(about.UnitId, _lastIndex, time, UptimeAt(context, now), severity, type, StatusOf(about), text);
        _events.Enqueue(added);
        if (_events.Count > Capacity)
        {
            _events.Dequeue();
        }

        return added;
    }

    /// <summary>It is asked each time, because sysUpTime starts again with snmpd.</summary>
    private static Func<uint> UptimeAt(ModuleContext context, long timestamp) => () => context.UptimeAt(timestamp);

    private static (Oid, Oid) StatusOf(Member about) => about is UnitSensor
        ? (ConnUnitSensorStatus.At(ConnUnitSensorEntry.Index(about.UnitId, about.Index)),
            LaterAllianceMib.FcConnUnitSensorStatus.At(LaterAllianceMib.FcConnUnitSensorEntry.Index(about.UnitId, about.Index)))
        : (ConnUnitPortStatus.At(ConnUnitPortEntry.Index(about.UnitId, about.Index)),
            LaterAllianceMib.FcConnUnitPortStatus.At(LaterAllianceMib.FcConnUnitPortEntry.Index(about.UnitId, about.Index)));
}
