using System.Text.Json;
using System.Text.Json.Serialization;
using AgentX;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Mibs.Alarm;

/// <summary>What alarms.json holds.</summary>
/// <param name="Ended">Those whose clear snmpd has not yet taken.</param>
internal sealed record StoredAlarms(uint LastNumber, List<ActiveAlarm> Active, List<ActiveAlarm> Ended);

internal sealed partial class AlarmStore(StateFile file)
{
    /// <summary>A damaged file is set aside with a warning, and gives no alarms.</summary>
    public StoredAlarms Load() => file.Load(Read) ?? new StoredAlarms(0, [], []);

    public void Save(StoredAlarms alarms) =>
        file.Save(json => JsonSerializer.Serialize(json, alarms, Json.Default.StoredAlarms));

    private static StoredAlarms Read(JsonElement content)
    {
        StoredAlarms stored =
            content.Deserialize(Json.Default.StoredAlarms) ?? throw new FormatException("It has no content.");
        if (!stored.Active.Concat(stored.Ended).All(IsSound))
        {
            throw new FormatException("An alarm makes no sense.");
        }

        int distinct = stored.Active.DistinctBy(alarm => alarm.Key).DistinctBy(alarm => alarm.Number).Count();
        return distinct == stored.Active.Count
            ? stored
            : throw new FormatException("Two alarms have one key or number.");
    }

    private static bool IsSound(ActiveAlarm? alarm) =>
        alarm is { Number: > 0, Kind: > 0, Severity: not Severity.Cleared }
        && Enum.IsDefined(alarm.Severity)
        && Oid.Parse(alarm.Resource).Arcs.Length >= 2;

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        UseStringEnumConverter = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(StoredAlarms))]
    private sealed partial class Json : JsonSerializerContext;
}
