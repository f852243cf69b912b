using System.Globalization;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Raid;

/// <summary>/sys/block/bcacheN/bcache (the kernel's admin-guide/bcache.rst).</summary>
internal static class BcacheReader
{
    public static Accelerator Read(Attributes device)
    {
        Attributes backing = device["bcache"], cache = backing["cache/cache0"];
        string? state = backing.Text("state");
        bool isAttached = state is "clean" or "dirty", isStopped = backing.Text("io_disable") == "1";

        // The mode in force is the one in brackets.
        CacheMode? mode = state is null ? null : !isAttached ? CacheMode.Off : backing.Text("cache_mode")?.Split('[', ']').ElementAtOrDefault(1) switch
        {
            "writeback" => CacheMode.WriteBack,
            "writethrough" or "writearound" => CacheMode.ReadOnly,
            "none" => CacheMode.Off,
            _ => null,
        };
        return new Accelerator(
            $"bcache {backing.Text("backing_dev_uuid") ?? device.Name}",
            DeviceText.Printable(device.Name),
            backing.Text("backing_dev_name") is { } node ? BlockStack.WholeOf(node) : null,
            isAttached ? DeviceText.Printable(backing["cache"].LinkTarget.LastOrDefault() ?? "") : null,
            mode,
            isAttached ? cache.Number("nbuckets") * ParseSize(cache.Text("bucket_size")) : null,
            MayHaveLostData: state == "inconsistent",
            Health.Worst(
                state is "clean" or "dirty" or "no cache" or "inconsistent" ? Health.Ok : Health.Unknown("its state cannot be read"),
                Health.FailedIf(state == "inconsistent", "it runs without a cache that held unwritten data"),
                Health.FailedIf(isStopped, "it has stopped after too many I/O errors")));
    }

    /// <summary>Such as "512.0k". A bucket's size is a power of two, so the rounding loses nothing.</summary>
    private static ulong? ParseSize(string? text) =>
        text is [.. string digits, char unit] && "kMG".IndexOf(unit, StringComparison.Ordinal) is >= 0 and int power
        && double.TryParse(digits, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number) && number is > 0 and < 1024
            ? (ulong)(number * (1024L << (10 * power)))
            : null;
}
