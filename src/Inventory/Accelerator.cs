namespace ApplianceAgent.Model;

/// <summary>A disk or array with a cache in front, such as a bcache device.</summary>
public sealed record Accelerator(string Key, string Node, Health Health, IReadOnlyList<PoolMember> Members)
    : Pool(ComponentKind.Cache, Key, Node, Health, Members)
{
    /// <summary>The whole block device that is cached.</summary>
    public string? Backing { get; init; }

    /// <summary>The cache set's UUID; null while none is attached.</summary>
    public string? CacheId { get; init; }

    public CacheMode? Mode { get; init; }

    /// <summary>It had unwritten data in a cache that is gone.</summary>
    public bool MayHaveLostData { get; init; }
}

public enum CacheMode
{
    Off,
    ReadOnly,
    WriteBack,
}
