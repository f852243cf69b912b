namespace ApplianceAgent.Model;

/// <summary>Something that was there, has no row any more, and counts against the machine for a while.</summary>
public sealed record MissingThing(
    ComponentKind Kind, string Key, Health Health, string LastName, string LastPlace, string? LastParent)
    : Component(Kind, Key, Health)
{
    public override string Name => LastName;

    public override string Place => LastPlace;

    public override string? Parent => LastParent;

    public static MissingThing Of(Component last, Health health) =>
        new(last.Kind, last.Key, health, last.Name, last.Place, last.Parent);
}

/// <summary>
/// A logical unit that no kind reads, such as a RAID controller's own LUN. Only its paths speak for it.
/// </summary>
public sealed record OtherDevice(LogicalUnit Unit) : Component(ComponentKind.Device, Unit.Key, Unit.Health)
{
    public override string Name => $"{Unit.Identity}";

    public override string Place => Unit.Place;

    public override ScsiAddress? FirstPath => Unit.Paths[0].Address;
}

/// <summary>Stands for whatever a reader would have found, while it fails before it has found anything.</summary>
public sealed record FailingReader(string KindName, Health Health)
    : Component(ComponentKind.Reader, $"reader {KindName}", Health)
{
    public override string Name => KindName;

    public override string Place => Board.ThisMachine;

    public override bool IsDevice => false;
}

/// <summary>An installed part of a shelf or of the board.</summary>
public sealed record InstalledPart(Component Owner, Part Part)
    : Component(ComponentKind.Part, KeyOf(Owner, Part), Part.Health)
{
    public override string Name => Part.Name;

    public override string Place => Owner.Place;

    public override string Parent => Owner.Key;

    /// <summary>A sensor that gives no reading is often one that is not wired, unless the settings name it.</summary>
    public override bool IsProblem => Health.IsFault || ((Part.IsConfigured || Part.WasAtFault) && Health.IsProblem);

    public override bool IsDevice => false;

    public override string? Series =>
        Owner is Shelf && Part.Kind is PartKind.PowerSupply or PartKind.Fan ? Owner.Key : null;

    public override bool IsNeeded => Health.IsWorking || Health.IsFault;

    public static string KeyOf(Component owner, Part part) => $"{owner.Key} {part.Key}";

    public override IEnumerable<Measurement> Measure() =>
        Part.Reading is { } reading ? [new Measurement("reading", reading.Value, reading.Unit)] : [];
}
