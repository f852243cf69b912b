using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;

namespace AgentX;

/// <summary>
/// One SNMP value. It refers to its text or octets and copies nothing, so a column can return one without allocating.
/// The default is <see cref="SnmpType.Absent"/>.
/// </summary>
public readonly struct SnmpValue
{
    private const int MaxOctets = ushort.MaxValue; // RFC 2578, 7.1.2

    // Octets live in a string, in an array (_number is the offset), or, when this is null, in _number itself.
    private readonly object? _reference;
    private readonly ulong _number;

    internal SnmpValue(SnmpType type, ulong number = 0, object? reference = null, int octetCapacity = 0)
    {
        Type = type;
        _number = number;
        _reference = reference;
        OctetCapacity = octetCapacity;
    }

    /// <summary>What kind of value this is.</summary>
    public SnmpType Type { get; }

    /// <summary>No fewer than <see cref="CopyOctets"/> writes.</summary>
    internal int OctetCapacity { get; }

    internal ulong Bits => _number;

    /// <summary>An INTEGER.</summary>
    public static SnmpValue Integer32(int value) => new(SnmpType.Integer32, (uint)value);

    /// <summary>A Gauge32 or Unsigned32.</summary>
    public static SnmpValue Gauge32(uint value) => new(SnmpType.Gauge32, value);

    /// <summary>A Counter32.</summary>
    public static SnmpValue Counter32(uint value) => new(SnmpType.Counter32, value);

    /// <summary>A Counter64.</summary>
    public static SnmpValue Counter64(ulong value) => new(SnmpType.Counter64, value);

    /// <summary>A TimeTicks.</summary>
    public static SnmpValue TimeTicks(uint hundredths) => new(SnmpType.TimeTicks, hundredths);

    /// <summary>An OBJECT IDENTIFIER.</summary>
    public static SnmpValue ObjectIdentifier(Oid value) => new(SnmpType.ObjectIdentifier, reference: value.Storage);

    /// <summary>An OCTET STRING. The memory must not change afterwards.</summary>
    public static SnmpValue Octets(ReadOnlyMemory<byte> value) => FromMemory(SnmpType.OctetString, value);

    /// <summary>An Opaque. The memory must not change afterwards.</summary>
    public static SnmpValue Opaque(ReadOnlyMemory<byte> value) => FromMemory(SnmpType.Opaque, value);

    /// <summary>
    /// An OCTET STRING of the low <paramref name="length"/> octets (0 to 8) of a number, the most significant first.
    /// </summary>
    public static SnmpValue BigEndianOctets(ulong value, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)length, (uint)sizeof(ulong), nameof(length));
        return new(SnmpType.OctetString, value, octetCapacity: length);
    }

    /// <summary>An OCTET STRING of UTF-8, cut between characters to at most <paramref name="maxOctets"/>.</summary>
    public static SnmpValue Text(string value, int maxOctets = 255)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)maxOctets, (uint)MaxOctets, nameof(maxOctets));
        return new(SnmpType.OctetString, 0, value, Math.Min(maxOctets, Encoding.UTF8.GetByteCount(value)));
    }

    /// <summary>An IpAddress, which SNMP has only for IPv4.</summary>
    public static SnmpValue IpAddress(IPAddress value) => value.AddressFamily == AddressFamily.InterNetwork
        ? FromMemory(SnmpType.IpAddress, value.GetAddressBytes())
        : throw new ArgumentException("An SNMP IpAddress is IPv4.", nameof(value));

    /// <summary>The number in an INTEGER.</summary>
    /// <exception cref="InvalidOperationException">The value has another type.</exception>
    public int GetInt32() => Type == SnmpType.Integer32 ? (int)_number : throw NotA("an INTEGER");

    /// <summary>The number in a counter, gauge or TimeTicks.</summary>
    /// <exception cref="InvalidOperationException">The value has another type.</exception>
    public ulong GetUInt64() => Type is SnmpType.Counter32 or SnmpType.Gauge32 or SnmpType.TimeTicks or SnmpType.Counter64
        ? _number
        : throw NotA("an unsigned number");

    /// <summary>The content of an OBJECT IDENTIFIER.</summary>
    /// <exception cref="InvalidOperationException">The value has another type.</exception>
    public Oid GetOid() => _reference is uint[] arcs ? Oid.Wrap(arcs) : throw NotA("an OID");

    /// <summary>A copy of the content of an OCTET STRING, IpAddress or Opaque.</summary>
    /// <exception cref="InvalidOperationException">The value has another type.</exception>
    public byte[] GetOctets()
    {
        if (!HoldsOctets(Type))
        {
            throw NotA("a string of octets");
        }

        byte[] octets = new byte[OctetCapacity];
        Array.Resize(ref octets, CopyOctets(octets));
        return octets;
    }

    /// <summary>The type and content, for logs. Octets are in hex.</summary>
    public override string ToString() => Type switch
    {
        SnmpType.Integer32 => string.Create(CultureInfo.InvariantCulture, $"{Type} {GetInt32()}"),
        SnmpType.Counter32 or SnmpType.Gauge32 or SnmpType.TimeTicks or SnmpType.Counter64 => $"{Type} {_number}",
        SnmpType.ObjectIdentifier => $"{Type} {GetOid()}",
        _ => HoldsOctets(Type) ? $"{Type} {Convert.ToHexString(GetOctets())}" : Type.ToString(),
    };

    internal static bool HoldsOctets(SnmpType type) =>
        type is SnmpType.OctetString or SnmpType.IpAddress or SnmpType.Opaque;

    internal static SnmpValue FromMemory(SnmpType type, ReadOnlyMemory<byte> octets)
    {
        ArraySegment<byte> segment = MemoryMarshal.TryGetArray(octets, out ArraySegment<byte> inPlace)
            ? inPlace
            : octets.ToArray();
        return new(type, (ulong)segment.Offset, segment.Array, segment.Count);
    }

    internal int CopyOctets(Span<byte> destination)
    {
        destination = destination[..OctetCapacity];
        switch (_reference)
        {
            case string text:
                Utf8.FromUtf16(text, destination, out _, out int written);
                return written;
            case byte[] array:
                array.AsSpan((int)_number, OctetCapacity).CopyTo(destination);
                break;
            default:
                for (int i = 0; i < OctetCapacity; i++)
                {
                    destination[i] = (byte)(_number >> (8 * (OctetCapacity - 1 - i)));
                }

                break;
        }

        return OctetCapacity;
    }

    private InvalidOperationException NotA(string kind) => new($"The value is {Type}, not {kind}.");
}
