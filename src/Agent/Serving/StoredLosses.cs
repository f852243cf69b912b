using System.Text.Json;
using System.Text.Json.Serialization;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Serving;

/// <summary>What has vanished, in the state directory, so that a restart does not take it for repaired.</summary>
internal sealed partial class StoredLosses
{
    private readonly StateFile _file;

    public StoredLosses(StateFile file)
    {
        _file = file;
        Losses = file.Load(content => content.Deserialize(Json.Default.ListStoredLoss)?.ConvertAll(AsLoss)) ?? [];
    }

    public IReadOnlyList<Loss> Losses { get; private set; }

    public void Keep(IReadOnlyList<Loss> losses)
    {
        if (!losses.SequenceEqual(Losses))
        {
            Losses = losses;
            _file.Save(json => JsonSerializer.Serialize(json, [.. losses.Select(AsStored)], Json.Default.ListStoredLoss));
        }
    }

    private static StoredLoss AsStored(Loss loss)
    {
        (MissingThing thing, int survivors, DateTimeOffset since) = loss;
        (HealthState state, string? reason, HealthCause cause) = thing.Health;
        return new StoredLoss(thing.Key, thing.Kind, thing.Name, thing.Place, thing.Parent, state, cause, reason, survivors, since);
    }

    private static Loss AsLoss(StoredLoss? stored)
    {
        if (stored is not { State: HealthState.Degraded or HealthState.Failed })
        {
            throw new FormatException("An entry is no loss.");
        }

        Health health = new(stored.State, stored.Reason, stored.Cause);
        MissingThing thing = new(stored.Kind, stored.Key, health, stored.Name, stored.Place, stored.Parent);
        return new Loss(thing, stored.Survivors, stored.Since);
    }

    /// <summary>Its members' names, and those of the enums' values, are the stored format.</summary>
    private sealed record StoredLoss(
        string Key,
        ComponentKind Kind,
        string Name,
        string Place,
        string? Parent,
        HealthState State,
        HealthCause Cause,
        string? Reason,
        int Survivors,
        DateTimeOffset Since);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        UseStringEnumConverter = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(List<StoredLoss>))]
    private sealed partial class Json : JsonSerializerContext;
}
