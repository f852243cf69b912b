using ApplianceAgent.Hal.Model;
using Microsoft.Extensions.Logging;

namespace ApplianceAgent.Agent;

/// <summary>Logs each unit that comes, goes or changes its health, with the reason that no MIB has room for.</summary>
internal sealed partial class HealthLog(ILogger logger)
{
    private Dictionary<string, (DeviceIdentity Identity, ScsiAddress Address, Health Health)>? _before;

    public void Observe(Inventory inventory)
    {
        if (_before is null)
        {
            Found(logger, inventory.Units.Count, inventory.Adapters.Count, inventory.Lio?.Backstores.Count ?? 0);
        }

        var now = inventory.Units.ToDictionary(unit => unit.Key, unit => (unit.Identity, unit.Paths[0].Address, unit.Health));
        foreach ((string key, (DeviceIdentity identity, ScsiAddress address, Health health)) in now)
        {
            if (health.State != HealthState.Pending && health != (_before is null ? Health.Ok : _before.GetValueOrDefault(key).Health))
            {
                Changed(logger, health.State == HealthState.Ok ? LogLevel.Information : LogLevel.Warning, identity, address, health);
            }
        }

        foreach ((_, (DeviceIdentity identity, ScsiAddress address, _)) in _before?.Where(unit => !now.ContainsKey(unit.Key)) ?? [])
        {
            Gone(logger, identity, address);
        }

        _before = now;
    }

    [LoggerMessage(LogLevel.Information, "Found {Units} logical units on {Adapters} adapters, and {Backstores} LIO backstores")]
    private static partial void Found(ILogger logger, int units, int adapters, int backstores);

    [LoggerMessage("{Unit} at {Address} is {Health}")]
    private static partial void Changed(ILogger logger, LogLevel level, DeviceIdentity unit, ScsiAddress address, Health health);

    [LoggerMessage(LogLevel.Warning, "{Unit} at {Address} is gone")]
    private static partial void Gone(ILogger logger, DeviceIdentity unit, ScsiAddress address);
}
