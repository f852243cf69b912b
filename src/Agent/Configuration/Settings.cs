using AgentX;
using ApplianceAgent.Fabric;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Sensors;
using ApplianceAgent.Model;
using Microsoft.Extensions.Logging;

namespace ApplianceAgent.Agent.Configuration;

/// <summary>Every setting, with its default. docs/settings.md describes them.</summary>
internal sealed record Settings
{
    public const string DefaultStateDirectory = "/var/lib/appliance-agent";

    /// <summary>The defaults for the demo mock, which has every module on.</summary>
    public static Settings Demo => new() { ServeLaterAlliance = true, ServeRouter = true };

    public MasterAddress Socket { get; init; } = new SubagentOptions().Master;

    public string? StateDirectory { get; init; }

    public LogLevel LogLevel { get; init; } = LogLevel.Information;

    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(30);

    public TimeSpan IdentityInterval { get; init; } = TimeSpan.FromMinutes(10);

    public TimeSpan TapeInterval { get; init; } = TimeSpan.FromMinutes(1);

    public TimeSpan DiskInterval { get; init; } = TimeSpan.FromMinutes(5);

    public TimeSpan IdleDiskInterval { get; init; } = TimeSpan.FromHours(2);

    public TimeSpan FcStatisticsInterval { get; init; } = TimeSpan.FromMinutes(5);

    public TimeSpan? StaleAfter { get; init; }

    public DevicePatterns Excluded { get; init; } = DevicePatterns.None;

    public DevicePatterns InquiryOnly { get; init; } = DevicePatterns.None;

    public DevicePatterns ClearingAlerts { get; init; } = DevicePatterns.None;

    public TimeSpan AlertHold { get; init; } = TimeSpan.FromHours(24);

    public DevicePatterns Locatable { get; init; } = DevicePatterns.None;

    public BoardOptions Board { get; init; } = new();

    public bool ServeScsi { get; init; } = true;

    public bool ServeSml { get; init; } = true;

    public bool ServeFca { get; init; } = true;

    public bool ServeStorageSystem { get; init; } = true;

    public bool ServeEntity { get; init; } = true;

    public bool ServeEntitySensor { get; init; } = true;

    public bool ServeEntityState { get; init; } = true;

    public bool ServeInterfaces { get; init; } = true;

    public bool ServeFcManagement { get; init; } = true;

    public bool ServeAlliance { get; init; } = true;

    public bool ServeLaterAlliance { get; init; }

    public bool ServeRouter { get; init; }

    public DevicePatterns UnusedPorts { get; init; } = DevicePatterns.None;

    public FabricOptions Fabric { get; init; } = FabricOptions.Off;

    public string? Library { get; init; }

    public bool DecimalCounts { get; init; }

    /// <summary>Null leaves the version and credentials to snmp.conf.</summary>
    public string? TrapCommunity { get; init; } = "public";

    public bool OldTraps { get; init; }

    public PollOptions PollOptions => new(
        Interval,
        IdentityInterval,
        TapeInterval,
        StaleAfter ?? TimeSpan.FromSeconds(Math.Clamp(Interval.TotalSeconds * 1.5, 3, 60)),
        Excluded,
        InquiryOnly,
        ClearingAlerts,
        AlertHold)
    {
        DiskInterval = DiskInterval,
        IdleDiskInterval = IdleDiskInterval,
        FcStatisticsInterval = FcStatisticsInterval,
        Locatable = Locatable,
        UnusedPorts = UnusedPorts,
        Board = Board,
    };
}
