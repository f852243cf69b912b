using AgentX;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>The value of a binary OCTET STRING. The default is absent, which is not the same as empty.</summary>
public readonly struct Octets
{
    private Octets(SnmpValue value, int? length) => (Value, Length) = (value, length);

    internal SnmpValue Value { get; }

    internal int? Length { get; }

    public static Octets Of(ReadOnlyMemory<byte> bytes) => new(SnmpValue.Octets(bytes), bytes.Length);

    /// <summary>
    /// Text in place of the octets that the MIB declares, for clients that need that. Its size is not checked.
    /// </summary>
    public static Octets Nonconforming(string? text) => text is null ? default : new(SnmpValue.Text(text), null);

    /// <summary>The most significant octet first.</summary>
    public static Octets Of(ulong? number, int length = sizeof(ulong)) =>
        number is { } value ? new(SnmpValue.BigEndianOctets(value, length), length) : default;
}
