using System.Text.Json;
using System.Text.Json.Serialization;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

// The output of "status --json", as docs/status.md describes it. Programs read it: add members, and never rename one.

/// <summary>In order of gravity.</summary>
internal enum State
{
    [JsonStringEnumMemberName("ok")]
    Ok,

    /// <summary>Not installed, empty or not in use, which is no fault.</summary>
    [JsonStringEnumMemberName("unused")]
    Unused,

    [JsonStringEnumMemberName("unknown")]
    Unknown,

    [JsonStringEnumMemberName("degraded")]
    Degraded,

    [JsonStringEnumMemberName("failed")]
    Failed,
}

/// <param name="Source">"agent" or "scan".</param>
internal sealed record StatusReport(string Host, string Source, DateTimeOffset ScannedAt, List<Problem> Problems)
{
    [JsonPropertyOrder(-2)]
    public int Version { get; } = 1;

    [JsonPropertyOrder(-1)]
    public State State => Problems.Select(problem => problem.State).DefaultIfEmpty(State.Ok).Max();

    [JsonIgnore]
    public bool IsWithoutScan => Problems.Exists(problem => problem.Kind == Problem.AgentKind);

    /// <summary>Whether an agent answered. Null if none was asked, as with --scan, a mock or a capture.</summary>
    public bool? AgentRunning { get; init; }

    /// <summary>About the settings. They are no fault of the storage, and leave the state as it is.</summary>
    public List<string> Warnings { get; set; } = [];

    /// <summary>Everything that has a health. The lists below tell more of some kinds.</summary>
    public List<ComponentStatus> Components { get; set; } = [];

    /// <summary>Storage that the agent sees and cannot judge.</summary>
    public List<NotWatched> NotWatched { get; set; } = [];

    public List<ShelfStatus> Shelves { get; init; } = [];

    public List<DiskStatus> Disks { get; init; } = [];

    public List<ArrayStatus> Arrays { get; init; } = [];

    public List<LibraryStatus> Libraries { get; init; } = [];

    public List<DriveStatus> TapeDrives { get; init; } = [];

    public List<PortStatus> FcPorts { get; init; } = [];

    public List<PartStatus> Sensors { get; init; } = [];

    /// <summary>Null unless the LIO target is loaded.</summary>
    public LioReport? Lio { get; init; }

    /// <summary>Null unless switches are read.</summary>
    public FabricReport? Fabric { get; init; }
}

/// <param name="Address">The SCSI address of its first path, if it has one.</param>
internal sealed record Problem(
    State State, string Kind, string Name, string Place, string Reason, string? Address = null)
{
    public const string ReaderKind = "reader", BrokerName = "broker";
    public const string AgentKind = "agent", SettingsKind = "settings", SwitchKind = "switch", PathKind = "FC path";

    /// <summary>Its component's.</summary>
    public string? Key { get; init; }

    [JsonConverter(typeof(CauseConverter))]
    public HealthCause Cause { get; init; }
}

/// <param name="Section">The heading under which the text lists it, if it is not drawn in a way of its own.</param>
internal sealed record ComponentStatus(
    string Key, string Kind, string Name, string Place, string? Parent, State State, string? Section, List<Measurement> Measurements)
{
    /// <summary>What is not known of it, or was accepted, where that is no problem.</summary>
    public string? Note { get; init; }

    /// <summary>Its state in its driver's own words.</summary>
    public string? Detail { get; init; }
}

internal sealed class CauseConverter() : JsonStringEnumConverter<HealthCause>(JsonNamingPolicy.KebabCaseLower);

internal sealed record ShelfStatus(string Name, State State, List<BayStatus> Bays, List<PartStatus> Parts);

/// <param name="State">The disk's; unused for an empty bay.</param>
/// <param name="Disk">Its serial number.</param>
internal sealed record BayStatus(int Number, int? SubEnclosure, State State, string? Disk);

internal sealed record PartStatus(string Name, State State, double? Value, string? Unit);

internal sealed record DiskStatus(string Model, string? Serial, string Place, State State, ulong? Bytes, int? Celsius);

internal sealed record NotWatched(string Key, string Name, string Place, string Reason);

/// <param name="Progress">Of a rebuild or reshape, in percent.</param>
internal sealed record ArrayStatus(string Name, string Level, State State, ulong? Bytes, int? Progress);

/// <param name="Slots">Null if its contents could not be read.</param>
/// <param name="AlertsUnread">It has TapeAlert only on the page that clears, which the settings leave alone.</param>
/// <param name="AlertsNote">Says that TapeAlert is not read, for whatever reason, and why.</param>
internal sealed record LibraryStatus(
    string Model, string? Serial, State State, List<SlotStatus>? Slots, bool AlertsUnread, string? AlertsNote);

/// <param name="Kind">"slot", "mail", "drive" or "robot".</param>
internal sealed record SlotStatus(string Kind, int Number, bool Full, string? Barcode);

internal sealed record DriveStatus(
    string Model,
    string? Serial,
    string Place,
    State State,
    string? Cartridge,
    bool? NeedsCleaning,
    bool AlertsUnread,
    string? AlertsNote);

internal sealed record PortStatus(string Name, string? PortName, State State, int? Gigabits, List<string> Logins);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    WriteIndented = true,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StatusReport))]
[JsonSerializable(typeof(Observation))]
internal sealed partial class StatusJson : JsonSerializerContext;
