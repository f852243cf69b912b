using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>An LTO label: six characters of the user's, and two that name the kind of cartridge.</summary>
internal static class LtoBarcode
{
    private const int Length = 8;
    private const ulong Gigabyte = 1_000_000_000;

    private static readonly (string Suffix, string? WormSuffix, string Generation, ulong Gigabytes)[] Kinds =
    [
        ("L1", null, "LTO-1", 100),
        ("L2", null, "LTO-2", 200),
        ("L3", "LT", "LTO-3", 400),
        ("L4", "LU", "LTO-4", 800),
        ("L5", "LV", "LTO-5", 1_500),
        ("L6", "LW", "LTO-6", 2_500),
        ("L7", "LX", "LTO-7", 6_000),
        ("M8", null, "LTO-7 type M", 9_000),
        ("L8", "LY", "LTO-8", 12_000),
        ("L9", "LZ", "LTO-9", 18_000),
        ("LA", "LH", "LTO-10", 30_000),
        ("PA", null, "LTO-10", 40_000),
    ];

    /// <summary>
    /// A label of another form says nothing, unless it starts with CLN, which all makers use for cleaning tapes.
    /// </summary>
    public static Cartridge Describe(string? barcode)
    {
        string suffix = barcode?.Length == Length ? barcode[^2..] : "";
        (_, string? wormSuffix, string? generation, ulong gigabytes) =
            Array.Find(Kinds, kind => suffix == kind.Suffix || suffix == kind.WormSuffix);
        return (barcode?.StartsWith("CLN", StringComparison.Ordinal) == true || suffix == "CU", generation) switch
        {
            (true, _) =>
                new Cartridge(
                    barcode,
                    IsLto: generation is not null || suffix == "CU",
                    null,
                    null,
                    IsWorm: false,
                    IsCleaning: true),
            (false, not null) =>
                new Cartridge(
                    barcode,
                    IsLto: true,
                    generation,
                    gigabytes * Gigabyte,
                    IsWorm: suffix == wormSuffix,
                    IsCleaning: false),
            _ => new Cartridge(barcode, IsLto: false, null, null, null, null),
        };
    }
}
