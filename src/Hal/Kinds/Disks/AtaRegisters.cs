namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>The registers in which an ATA command gives its answer.</summary>
internal readonly record struct AtaRegisters(byte Count, byte LbaMid, byte LbaHigh)
{
    private const byte ReturnDescriptor = 0x09, Busy = 0x80, Ready = 0x40, Error = 0x01;

    /// <summary>
    /// From sense data in either format (SAT-4, 12.2.2.6 and 12.2.2.7). Null if they are missing, or the command
    /// failed.
    /// </summary>
    public static AtaRegisters? Decode(ReadOnlySpan<byte> sense)
    {
        if ((sense.IsEmpty ? 0 : sense[0] & 0x7F) == 0x70)
        {
            return sense is [_, _, _, _, byte status, _, byte count, _, _, _, byte mid, byte high, 0x00, 0x1D, ..]
                && Succeeded(status)
                ? new(count, mid, high)
                : null;
        }

        ReadOnlySpan<byte> rest = sense.Length >= 8 && (sense[0] & 0x7F) == 0x72
            ? sense[8..Math.Min(sense.Length, 8 + sense[7])]
            : [];
        for (; rest.Length >= 2 && rest.Length >= 2 + rest[1]; rest = rest[(2 + rest[1])..])
        {
            if (rest is [ReturnDescriptor, >= 12, _, _, _, byte count, _, _, _, byte mid, _, byte high, _, byte status, ..])
            {
                return Succeeded(status) ? new(count, mid, high) : null;
            }
        }

        return null;
    }

    /// <summary>
    /// From CHECK POWER MODE (ACS-4, 7.3). The deeper idle states have unloaded the heads or slowed the platters.
    /// </summary>
    public bool IsAwake => Count is 0x41 or 0x80 or 0x81 or 0xFF;

    /// <summary>From SMART RETURN STATUS.</summary>
    public bool? PredictsFailure => (LbaMid, LbaHigh) switch { (0x4F, 0xC2) => false, (0xF4, 0x2C) => true, _ => null };

    private static bool Succeeded(byte status) => (status & (Busy | Ready | Error)) == Ready;
}
