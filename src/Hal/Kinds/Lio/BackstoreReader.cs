using ApplianceAgent.Devices.Files;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Lio;

/// <summary>configfs target/core/PLUGIN_N/NAME.</summary>
internal static class BackstoreReader
{
    private const ulong DefaultCompanyId = 0x001405; // Fixed in kernels that have no company_id file.
    private const int NaaVendorDigits = 25;

    /// <summary>By "PLUGIN_N/NAME", as LUNs link to them. Each is unavailable until an export of it is found.</summary>
    public static Dictionary<string, Backstore> ReadAll(Attributes core, LioStatistics statistics)
    {
        UniqueKeys keys = new();
        Dictionary<string, Backstore> backstores = [];
        foreach (Attributes hba in core.Children.Where(hba => hba.Name.Contains('_', StringComparison.Ordinal)))
        {
            // The number after the plugin changes whenever the configuration is restored.
            string plugin = hba.Name[..hba.Name.LastIndexOf('_')];
            foreach (Attributes store in hba.Children.Where(store => store.Name is not ("hba_info" or "hba_mode")))
            {
                Attributes unit = store["statistics/scsi_lu"];
                string? serial = store.Text("wwn/vpd_unit_serial")?.Split(':', 2) is [_, { Length: > 0 } text]
                    ? text.Trim()
                    : null;
                DeviceIdentity identity = new(
                    unit.Number("dev_type") is < 0x20 and ulong type ? (DeviceType)type : null,
                    unit.Text("vend"),
                    unit.Text("prod"),
                    unit.Text("rev"),
                    serial,

                    // These two plugins pass INQUIRY on, so the name is not LIO's to make.
                    serial is null || plugin is "pscsi" or "user" ? [] : [NaaName(store.Number("wwn/company_id") ?? DefaultCompanyId, serial)]);
                backstores[$"{hba.Name}/{store.Name}"] = new Backstore(
                    keys.Take(DeviceText.Printable($"lio {plugin}/{store.Name} {serial}").TrimEnd()),
                    identity,
                    new Health(HealthState.Unavailable, "no enabled portal group exports it"),
                    statistics.CountersIn(unit, "num_cmds"),
                    unit.Number("resets"));
            }
        }

        return backstores;
    }

    /// <summary>
    /// The name that LIO puts in VPD page 83h: NAA 6, the company, and the hex digits of the serial number.
    /// </summary>
    private static Designator NaaName(ulong company, string serial)
    {
        string digits = string
            .Concat(serial.Where(char.IsAsciiHexDigit).Take(NaaVendorDigits))
            .PadRight(NaaVendorDigits, '0');
        return new Designator(
            Designator.BinaryCodeSet,
            Association.LogicalUnit,
            DesignatorType.Naa,
            null,
            Convert.FromHexString($"6{company & 0xFFFFFF:x6}{digits}"));
    }
}
