namespace ApplianceAgent.Hal.Settings;

/// <summary>All the names by which a setting can mean one device.</summary>
/// <param name="Labels">Its address, product and the like.</param>
internal sealed record DeviceNames(params IReadOnlyList<string?> Labels)
{
    public string? Serial { get; init; }

    /// <summary>Its names under /dev.</summary>
    public IReadOnlyList<string> Nodes { get; init; } = [];

    /// <summary>In lower-case hex digits.</summary>
    public IReadOnlyList<string> WorldWideNames { get; init; } = [];

    /// <summary>The kernel's "wwid", which all paths to one unit share.</summary>
    public string? WorldWideId { get; init; }
}
