namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// Tells one reading from the next where a copy would take megabytes. It is FNV-1a with 64 bits: HashCode has only 32,
/// and a collision would hide a change.
/// </summary>
internal readonly record struct Fingerprint(ulong Value)
{
    private const ulong OffsetBasis = 0xCBF29CE484222325, Prime = 0x100000001B3;

    public static Fingerprint Empty => new(OffsetBasis);

    public Fingerprint With(int number) => new((Value ^ (uint)number) * Prime);

    public Fingerprint With(ReadOnlySpan<byte> bytes)
    {
        Fingerprint sum = With(bytes.Length);
        foreach (byte octet in bytes)
        {
            sum = sum.With(octet);
        }

        return sum;
    }
}
