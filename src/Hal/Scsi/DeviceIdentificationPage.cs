using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>VPD page 83h (SPC-5, 7.7.6).</summary>
internal static class DeviceIdentificationPage
{
    private const int DescriptorHeaderLength = 4;
    private const int MaxDesignators = 64;

    /// <summary>Gives the designators that arrived whole, and returns whether the page was sound.</summary>
    public static bool TryDecode(ReadOnlySpan<byte> reply, out List<Designator> designators)
    {
        designators = [];
        bool whole = VpdPage.TryOpen(reply, VpdPage.DeviceIdentification, out ReadOnlySpan<byte> rest);

        // Before SPC, EMC's arrays sent a bare 16-byte NAA name. A descriptor's third byte is reserved, so zero.
        if (rest is [>= 0x60 and <= 0x6F, _, not 0, ..])
        {
            if (whole && rest.Length == 16)
            {
                designators.Add(new Designator(Designator.BinaryCodeSet, Association.LogicalUnit, DesignatorType.Naa, null, rest.ToArray()));
            }

            return designators.Count > 0;
        }

        // Some devices pad the page with zeros.
        while (rest.ContainsAnyExcept((byte)0))
        {
            if (rest.Length < DescriptorHeaderLength
                || rest.Length < DescriptorHeaderLength + rest[3]
                || designators.Count == MaxDesignators)
            {
                return false;
            }

            ReadOnlySpan<byte> value = rest.Slice(DescriptorHeaderLength, rest[3]);
            if (!value.IsEmpty)
            {
                designators.Add(new Designator(
                    CodeSet: (byte)(rest[0] & 0x0F),
                    (Association)((rest[1] >> 4) & 0x03),
                    (DesignatorType)(rest[1] & 0x0F),
                    Protocol: (rest[1] & 0x80) == 0 ? null : TransportOf(rest[0] >> 4),
                    value.ToArray()));
            }

            rest = rest[(DescriptorHeaderLength + value.Length)..];
        }

        return whole;
    }

    /// <summary>The protocol identifiers of SPC-5, 7.6.1.</summary>
    public static Transport TransportOf(int protocol) => protocol switch
    {
        0 => Transport.FibreChannel,
        1 => Transport.Parallel,
        4 => Transport.Srp,
        5 => Transport.Iscsi,
        6 => Transport.Sas,
        _ => Transport.Other,
    };
}
