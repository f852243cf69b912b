namespace ApplianceAgent.Model;

/// <summary>
/// All that is known of the machine after one scan. Immutable, but for its <see cref="IoCounters"/>. Null always means
/// "not known".
/// </summary>
public sealed record Inventory
{
    /// <param name="wholes">The components, without their parts.</param>
    /// <param name="isSettled">See <see cref="Storage.IsSettled"/>.</param>
    public Inventory(IEnumerable<Component> wholes, bool isSettled)
    {
        List<Component> all = [.. WithParts(wholes)];
        Components = all;
        Storage = new Storage([.. all.OfType<Shelf>()], [.. all.OfType<Disk>()], [.. all.OfType<Pool>()], isSettled);
        Drives = [.. all.OfType<TapeDrive>()];
        Libraries = [.. all.OfType<TapeLibrary>()];
        FcPorts = [.. all.OfType<FcPort>()];
        Missing = [.. all.OfType<MissingThing>()];
        Lio = all.OfType<LioTarget>().FirstOrDefault();
        Board = all.OfType<Board>().FirstOrDefault() ?? Board.Unnamed;
    }

    /// <summary>
    /// The one list of all that has a health. The typed lists below are views of it, for the MIBs' tables.
    /// </summary>
    public IReadOnlyList<Component> Components { get; private init; }

    /// <summary>All that is wrong or not known.</summary>
    public IEnumerable<Component> Problems => Components.Where(component => component.IsProblem);

    public Storage Storage { get; }

    public IReadOnlyList<TapeDrive> Drives { get; }

    public IReadOnlyList<TapeLibrary> Libraries { get; }

    public IReadOnlyList<FcPort> FcPorts { get; }

    public IReadOnlyList<MissingThing> Missing { get; }

    /// <summary>Null when the LIO target is not loaded.</summary>
    public LioTarget? Lio { get; }

    public Board Board { get; }

    /// <summary>Null unless switches are read.</summary>
    public SanView? San { get; private init; }

    public required IReadOnlyList<Adapter> Adapters { get; init; }

    public required IReadOnlyList<LogicalUnit> Units { get; init; }

    public string? KernelRelease { get; init; }

    /// <summary>Whether the kernel takes new targets into use by itself.</summary>
    public bool? ScansAutomatically { get; init; }

    public TimeSpan? Uptime { get; init; }

    public IReadOnlyList<UnmatchedPattern> UnmatchedPatterns { get; init; } = [];

    public Recollection Recollection { get; init; } = Recollection.None;

    public static IEnumerable<Component> WithParts(IEnumerable<Component> wholes)
    {
        foreach (Component whole in wholes)
        {
            yield return whole;
            foreach (Component part in whole.ListParts())
            {
                yield return part;
            }
        }
    }

    public Inventory With(SanView san) => this with { San = san, Components = [.. Components, .. san.Findings] };
}

/// <summary>A pattern of a safety setting that names no device of this machine.</summary>
public sealed record UnmatchedPattern(string Setting, string Pattern)
{
    public override string ToString() => $"'{Pattern}' in {Setting} matches no device, so it protects nothing";
}

/// <summary>The disks, where they are, and what is made of them.</summary>
/// <param name="IsSettled">
/// False while a shelf or a pool is read for the first time, so that a disk's bay or use may yet change.
/// </param>
public sealed record Storage(
    IReadOnlyList<Shelf> Shelves, IReadOnlyList<Disk> Disks, IReadOnlyList<Pool> Pools, bool IsSettled)
{
    public IReadOnlyList<RaidArray> Arrays { get; } = [.. Pools.OfType<RaidArray>()];

    public IReadOnlyList<Accelerator> Accelerators { get; } = [.. Pools.OfType<Accelerator>()];
}
