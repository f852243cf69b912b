namespace ApplianceAgent.Model;

/// <summary>What sort of thing a component is. A kind that no MIB has a table for declares its own in its folder.</summary>
/// <param name="Number">Managers see it, so it never changes and is never used again.</param>
/// <param name="Noun">As status and the log call one.</param>
/// <param name="Heading">Status lists its components under this. Null if status draws them in a way of its own.</param>
public sealed record ComponentKind(uint Number, string Noun, string? Heading = null)
{
    public static readonly ComponentKind Disk = new(1, "disk");
    public static readonly ComponentKind Array = new(2, "array");
    public static readonly ComponentKind Cache = new(3, "cache", "Caches");
    public static readonly ComponentKind Shelf = new(4, "shelf");
    public static readonly ComponentKind Part = new(5, "part");
    public static readonly ComponentKind TapeDrive = new(6, "tape drive");
    public static readonly ComponentKind Library = new(7, "library");
    public static readonly ComponentKind Device = new(8, "device");
    public static readonly ComponentKind FcPort = new(9, "FC port");
    public static readonly ComponentKind FcPath = new(10, "FC path");
    public static readonly ComponentKind Switch = new(11, "switch");
    public static readonly ComponentKind Ups = new(12, "UPS");
    public static readonly ComponentKind Board = new(13, "board");
    public static readonly ComponentKind MultipathMap = new(14, "multipath map");
    public static readonly ComponentKind Target = new(15, "target");
    public static readonly ComponentKind Backstore = new(16, "backstore");
    public static readonly ComponentKind Reader = new(17, "reader");
}
