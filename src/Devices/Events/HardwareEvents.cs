using ApplianceAgent.Model;

namespace ApplianceAgent.Devices.Events;

/// <summary>What a source has said since the last scan.</summary>
public sealed class HardwareEvents
{
    private readonly HashSet<ScsiAddress> _changed = [];
    private bool _hasEverythingChanged;

    /// <summary>Whether anything has happened that a scan should look at.</summary>
    public bool Any { get; private set; }

    public void Add() => Any = true;

    /// <summary>The device may be another than it was, as after new firmware.</summary>
    public void AddChangeOf(ScsiAddress device)
    {
        _changed.Add(device);
        Any = true;
    }

    public void AddChangeOfEverything()
    {
        _hasEverythingChanged = true;
        Any = true;
    }

    public bool HasChanged(ScsiAddress device) => _hasEverythingChanged || _changed.Contains(device);
}
