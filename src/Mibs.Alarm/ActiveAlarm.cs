using System.Text.Json.Serialization;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Alarm;

/// <summary>alarmModelState, as RFC 3877 numbers the ITU's severities. The names are stored.</summary>
internal enum Severity
{
    Cleared = 1,
    Indeterminate = 2,
    Minor = 4,
    Major = 5,
    Critical = 6,
}

/// <summary>
/// One problem, from its start to its end. The names of the members that are not ignored are the stored format.
/// </summary>
/// <param name="Key">Its component's.</param>
/// <param name="Number">alarmActiveIndex.</param>
/// <param name="Since">When it took this severity.</param>
/// <param name="Kind">alarmModelIndex.</param>
/// <param name="Subject">Its kind and name.</param>
internal sealed record ActiveAlarm(
    string Key, uint Number, DateTimeOffset Since, uint Kind, Severity Severity, string Subject, string Place, string Reason)
{
    /// <summary>Whether it has had its trap, and so is owed a clear.</summary>
    public bool IsAnnounced { get; init; }

    /// <summary>alarmActiveResourceId, in dotted form.</summary>
    public required string Resource { get; init; }

    /// <summary>Only its first reading is under way, which is worth a row and no trap.</summary>
    [JsonIgnore]
    public bool IsAwaited { get; init; }

    [JsonIgnore]
    public string? Parent { get; init; }

    public static Severity SeverityOf(Health health) => health switch
    {
        { State: HealthState.Failed } => Severity.Critical,
        { State: HealthState.Degraded, Cause: HealthCause.PredictedFailure } => Severity.Major,
        { State: HealthState.Degraded } => Severity.Minor,
        _ => Severity.Indeterminate,
    };
}
