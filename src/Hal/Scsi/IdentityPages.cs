using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>The three replies that say what a unit is. One that the device does not have is null.</summary>
internal sealed record IdentityPages(byte[]? Inquiry, byte[]? Serial, byte[]? Identification)
{
    /// <summary>
    /// Asks for the VPD pages that the device lists. The kernel's copy stands in for one that it does not give.
    /// </summary>
    public static IdentityPages Ask(
        DeviceChannel channel, SysfsDevice device, byte[] inquiry, Action<string> reportDamage)
    {
        // VPD came with SCSI-2.
        byte[]? list = InquiryData.Decode(inquiry) is { Version: >= 2 } && !device.MustSkipVpd
            ? channel.ReadVpd(VpdPage.SupportedPages)
            : null;
        byte[]? supported = VpdPage.DecodeSupportedPages(list);
        if (list is not null && supported is null)
        {
            reportDamage("VPD page 00h (supported pages)");
        }

        IdentityPages cached = device.ReadCachedPages();
        return new IdentityPages(
            inquiry,
            Page(VpdPage.UnitSerialNumber) ?? cached.Serial,
            Page(VpdPage.DeviceIdentification) ?? cached.Identification);

        byte[]? Page(byte code) => supported?.Contains(code) == true ? channel.ReadVpd(code) : null;
    }

    /// <summary>Tells these pages from others, without keeping them.</summary>
    public int Fingerprint()
    {
        HashCode hash = default;
        hash.AddBytes(Inquiry);
        hash.AddBytes(Serial);
        hash.AddBytes(Identification);
        return hash.ToHashCode();
    }

    public IdentityReading Decode(Action<string> reportDamage)
    {
        var inquiry = InquiryData.Decode(Inquiry);
        if (Inquiry is not null && inquiry is not { IsWhole: true })
        {
            reportDamage("INQUIRY data");
        }

        if (!VpdPage.TryDecodeSerial(Serial, out string? serial) && Serial is not null)
        {
            reportDamage("VPD page 80h (serial number)");
        }

        bool namesDamaged = !DeviceIdentificationPage.TryDecode(Identification, out List<Designator> designators)
            && Identification is not null;
        if (namesDamaged)
        {
            reportDamage("VPD page 83h (identifiers)");
        }

        DeviceIdentity identity = new(inquiry?.Type, inquiry?.Vendor, inquiry?.Product, inquiry?.Revision, serial, [.. designators]) { InquiryHeader = inquiry?.Header };
        return new IdentityReading(identity, inquiry, namesDamaged);
    }
}

/// <param name="NamesDamaged">Page 83h was cut short, so the unit's best name may be among what was lost.</param>
internal sealed record IdentityReading(DeviceIdentity Identity, InquiryData? Inquiry, bool NamesDamaged);
