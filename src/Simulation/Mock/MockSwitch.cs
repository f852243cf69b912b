namespace ApplianceAgent.Simulation.Mock;

// A SAN switch in a mock file. Users keep these files: add keys, and never rename one.

/// <param name="Zones">Port names by the zone's name. Null for a switch that does not tell its zones.</param>
/// <param name="Routes">
/// The other domains that it has a route to. Null for a switch that does not tell its routes.
/// </param>
/// <param name="Remote">What its name server knows to be logged in at other switches.</param>
internal sealed record MockSwitch(
    string Host,
    MockSwitchPort[] Ports,
    string? Name = null,
    string? Wwn = null,
    Dictionary<string, string[]>? Zones = null,
    int[]? Routes = null,
    MockLogin[]? Remote = null,
    bool Unreachable = false);

/// <param name="Down">Why it is down; null if it is up.</param>
internal sealed record MockSwitchPort(
    string Name,
    string Wwn,
    MockLogin[]? Logins = null,
    string? Down = null,
    uint InvalidCrcs = 0,
    uint SyncLosses = 0);

internal sealed record MockLogin(string Name, string PortId);
