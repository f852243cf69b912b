using ApplianceAgent.Model;
using Microsoft.Extensions.Logging;

namespace ApplianceAgent.Agent.Daemon;

/// <summary>Logs each component that comes, goes or changes its health, with its place and its reason.</summary>
internal sealed partial class HealthLog(ILogger logger)
{
    private readonly ChangeTracker<string, Entry> _known = new();

    public void Observe(Inventory inventory)
    {
        if (_known.IsFirstRound)
        {
            Found(logger, inventory.Units.Count, inventory.Adapters.Count, inventory.Lio?.Backstores.Count ?? 0);
        }

        foreach (Component component in inventory.Components)
        {
            _known.Note(component.Key, Observe(component));
        }

        foreach ((_, Entry gone) in _known.EndRound())
        {
            if (gone.Component is MissingThing || (gone.WasProblem && !gone.Component.IsDevice))
            {
                Cleared(logger, gone.Component);
            }
            else if (gone.Component.IsDevice)
            {
                Gone(logger, gone.Component);
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Found {Units} logical units on {Adapters} adapters, and {Backstores} LIO backstores")]
    private static partial void Found(ILogger logger, int units, int adapters, int backstores);

    [LoggerMessage("{Thing} {Health}")]
    private static partial void Changed(ILogger logger, LogLevel level, Component thing, string health);

    [LoggerMessage(LogLevel.Warning, "{Thing} is gone")]
    private static partial void Gone(ILogger logger, Component thing);

    [LoggerMessage(LogLevel.Information, "{Thing} is no longer a problem")]
    private static partial void Cleared(ILogger logger, Component thing);

    private Entry Observe(Component component)
    {
        Entry? last = _known.Last(component.Key);
        if (ReferenceEquals(last?.Component, component))
        {
            return last;
        }

        // That something is well at the start is no news, even if it is slow to say so.
        Entry before = last ?? new Entry(component, _known.IsFirstRound ? Health.Ok : null, WasProblem: false);
        if (component.Health.IsAwaited)
        {
            return before with { Component = component };
        }

        bool isWorthALine = component.IsDevice || component.IsProblem || before.WasProblem;
        if (isWorthALine && component.Health != before.Health)
        {
            LogLevel level = component.Health.State == HealthState.Ok ? LogLevel.Information : LogLevel.Warning;
            string health = component.Health.Describe();
            Changed(logger, level, component, health);
        }

        return new Entry(component, component.Health, component.IsProblem);
    }

    /// <param name="Health">The last that was known. Null for a newcomer.</param>
    private sealed record Entry(Component Component, Health? Health, bool WasProblem);
}
