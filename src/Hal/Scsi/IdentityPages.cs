using ApplianceAgent.Hal.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>The three replies that say what a unit is. One that the device does not have is null.</summary>
internal sealed record IdentityPages(byte[]? Inquiry, byte[]? Serial, byte[]? Identification)
{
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

        bool namesDamaged = !DeviceIdentificationPage.TryDecode(Identification, out List<Designator> designators) && Identification is not null;
        if (namesDamaged)
        {
            reportDamage("VPD page 83h (identifiers)");
        }

        DeviceIdentity identity = new(inquiry?.Type, inquiry?.Vendor, inquiry?.Product, inquiry?.Revision, serial, [.. designators]);
        return new IdentityReading(identity, inquiry, namesDamaged);
    }
}

/// <param name="NamesDamaged">Page 83h was cut short, so the unit's best name may be among what was lost.</param>
internal sealed record IdentityReading(DeviceIdentity Identity, InquiryData? Inquiry, bool NamesDamaged);
