using System.Text.Json;
using System.Text.Json.Serialization;
using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Serving;

/// <summary>What has vanished, in the state directory, so that a restart does not take it for repaired.</summary>
internal sealed partial class StoredRecollection
{
    private readonly StateFile _file;
    private string _stored;

    public StoredRecollection(StateFile file)
    {
        _file = file;
        Earlier = file.Load(Read) ?? Recollection.None;
        _stored = AsText(Earlier);
    }

    public Recollection Earlier { get; }

    public void Keep(Recollection recollection)
    {
        string text = AsText(recollection);
        if (text != _stored)
        {
            _stored = text;
            _file.Save(json => JsonSerializer.Serialize(json, AsContent(recollection), Json.Default.Content));
        }
    }

    /// <summary>For a comparison at each scan, which nearly always has nothing to compare.</summary>
    private static string AsText(Recollection recollection) => recollection is { Losses: [], Notes: [] }
        ? ""
        : JsonSerializer.Serialize(AsContent(recollection), Json.Default.Content);

    private static Content AsContent(Recollection recollection) =>
        new([.. recollection.Losses.Select(AsStored)], [.. recollection.Notes]);

    private static Recollection Read(JsonElement json)
    {
        Content content = json.Deserialize(Json.Default.Content) ?? throw new FormatException("It has no content.");
        return content.Notes.Exists(note => note is null)
            ? throw new FormatException("A note is null.")
            : new Recollection(content.Losses.ConvertAll(AsLoss), content.Notes);
    }

    private static StoredLoss AsStored(Loss loss)
    {
        MissingThing thing = loss.Thing;
        (HealthState state, string? reason, HealthCause cause) = thing.Health;
        return new StoredLoss(
            thing.Key, thing.Kind, thing.Name, thing.Place, thing.Parent,
            state, cause, reason, loss.Series, loss.Whole, loss.Since, loss.Disk);
    }

    private static Loss AsLoss(StoredLoss? stored)
    {
        bool hasNullName = stored?.Disk is { } disk && disk.Nodes.Concat(disk.Pools).Any(name => name is null);
        if (hasNullName || stored is not { State: HealthState.Degraded or HealthState.Failed })
        {
            throw new FormatException("An entry is no loss.");
        }

        Health health = new(stored.State, stored.Reason, stored.Cause);
        MissingThing thing = new(stored.Kind, stored.Key, health, stored.Name, stored.Place, stored.Parent);
        return new Loss(thing, stored.Series, stored.Whole, stored.Since) { Disk = stored.Disk };
    }

    /// <summary>The names of the members here, and those of the enums' values, are the stored format.</summary>
    private sealed record Content(List<StoredLoss> Losses, List<Note> Notes);

    private sealed record StoredLoss(
        string Key, ComponentKind Kind, string Name, string Place, string? Parent,
        HealthState State, HealthCause Cause, string? Reason, string Series, int Whole, DateTimeOffset Since, LostDisk? Disk);

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        UseStringEnumConverter = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(Content))]
    private sealed partial class Json : JsonSerializerContext;
}
