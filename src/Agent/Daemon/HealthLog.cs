using ApplianceAgent.Model;
using Microsoft.Extensions.Logging;

namespace ApplianceAgent.Agent.Daemon;

/// <summary>Logs each thing that comes, goes or changes its health, with its place and the reason that no MIB has room for.</summary>
internal sealed partial class HealthLog(ILogger logger)
{
    private Dictionary<string, Entry>? _before;

    // Those that were slow to answer at the start. That they are well is no news.
    private HashSet<string> _foundAtStart = [];

    public void Observe(Inventory inventory)
    {
        if (_before is null)
        {
            Found(logger, inventory.Units.Count, inventory.Adapters.Count, inventory.Lio?.Backstores.Count ?? 0);
        }

        var now = EntriesOf(inventory).DistinctBy(entry => entry.Key).ToDictionary(entry => entry.Key);
        _foundAtStart = _before is null ? [.. now.Values.Where(entry => entry.Health.State == HealthState.Pending).Select(entry => entry.Key)] : _foundAtStart;
        foreach ((string key, string name, Health health, bool isDevice) in now.Values)
        {
            // That a sensor is there, or not installed, is no news.
            Health? before = _before?.GetValueOrDefault(key)?.Health ?? (_before is null || !isDevice ? Health.Ok : null);
            before = before?.State == HealthState.Pending && _foundAtStart.Contains(key) ? Health.Ok : before;
            if (health.State != HealthState.Pending && health != before && (isDevice || health.State != HealthState.Unavailable))
            {
                Changed(logger, health.State == HealthState.Ok ? LogLevel.Information : LogLevel.Warning, name, health);
            }
        }

        foreach (Entry gone in _before?.Values.Where(entry => entry.IsDevice && !now.ContainsKey(entry.Key)) ?? [])
        {
            Gone(logger, gone.Name);
        }

        _before = now;
    }

    /// <summary>A disk comes before its unit, which has the same key and says less. A shelf's units name its faulty parts.</summary>
    private static IEnumerable<Entry> EntriesOf(Inventory inventory) =>
    [
        .. inventory.Storage.Disks.Select(disk => new Entry(disk.Key, $"{disk.Identity} at {disk.Location}", disk.Health)),
        .. inventory.Units.Select(unit => new Entry(unit.Key, $"{unit.Identity} at {unit.Paths[0].Address}", unit.Health)),
        .. inventory.Storage.Arrays.Select(array => new Entry(array.Key, $"array /dev/{array.Node}", array.Health)),
        .. inventory.Storage.Accelerators.Select(cache => new Entry(cache.Key, $"cache /dev/{cache.Node}", cache.Health)),
        .. inventory.FcPorts.Select(port => new Entry($"fc {port.Key}", $"{port} at {port.Node}", port.Health)),
        .. inventory.Board.Parts.Select(part => new Entry(part.Key, $"sensor {part.Name}", part.Health, IsDevice: false)),
        .. inventory.San?.Findings.Where(finding => finding.Health.State != HealthState.Ok && finding.Health.Reason != Reasons.FirstReading).Select(finding => new Entry(
            $"{finding.Subject} {finding.Health}",
            finding.IsAboutSwitch ? $"switch {finding.Subject}" : $"the FC path of {finding.Subject} at {finding.Place}",
            finding.Health,
            IsDevice: false)) ?? [],
        .. inventory.Board.Ups is { } ups ? [new Entry("ups", $"the UPS on {ups.Port}", ups.Health)] : Array.Empty<Entry>(),
    ];

    [LoggerMessage(LogLevel.Information, "Found {Units} logical units on {Adapters} adapters, and {Backstores} LIO backstores")]
    private static partial void Found(ILogger logger, int units, int adapters, int backstores);

    [LoggerMessage("{Thing} is {Health}")]
    private static partial void Changed(ILogger logger, LogLevel level, string thing, Health health);

    [LoggerMessage(LogLevel.Warning, "{Thing} is gone")]
    private static partial void Gone(ILogger logger, string thing);

    private sealed record Entry(string Key, string Name, Health Health, bool IsDevice = true);
}
