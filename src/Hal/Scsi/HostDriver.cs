using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>
/// A SCSI host's driver and bus. Many drivers leave proc_name unset (uas, qla2xxx, bfa, fnic, arcmsr, 3w-9xxx), so the
/// device tree is asked too.
/// </summary>
/// <param name="ProcName">Part of stored keys, which must not change when more is known of the driver.</param>
internal sealed record HostDriver(string? Name, string? ProcName, bool IsUsb)
{
    /// <param name="device">One of its devices, whose link serves where the host has none.</param>
    public static HostDriver Read(Attributes root, Attributes host, Attributes? device)
    {
        string[] link = host.LinkTarget is { Length: > 0 } own ? own : device?.LinkTarget ?? [];
        string[] ancestors =
            [.. link.SkipWhile(part => part is ".." or "sys" or "" or "devices").TakeWhile(part => part != host.Name)];
        string? procName = host.Text("proc_name");
        string? name = procName ?? NearestDriver(root["sys/devices"], ancestors);
        bool isOnUsb = Array.Exists(ancestors, part => Attributes.NumberAfter("usb", part) is not null);
        bool hasUsbDriver = name is "usb-storage" or "uas"
            || name?.StartsWith("ums-", StringComparison.Ordinal) == true;
        return new HostDriver(name, procName, isOnUsb || hasUsbDriver);
    }

    /// <summary>Between an NPIV port or an ATA link and its card lie devices that have no driver.</summary>
    private static string? NearestDriver(Attributes devices, string[] ancestors)
    {
        for (int depth = ancestors.Length; depth > 0; depth--)
        {
            if (devices[$"{string.Join('/', ancestors[..depth])}/driver"].LinkTarget is [.., string driver])
            {
                return DeviceText.Printable(driver);
            }
        }

        return null;
    }
}
