using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using AgentX;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>How an object's values go on the wire, and how a SET's value is checked.</summary>
/// <param name="Encode">Null, and whatever the MIB does not allow, become absent. It does not allocate.</param>
/// <param name="Decode">Null for the types that nothing writable has.</param>
public sealed record Syntax<T>(Func<T, SnmpValue> Encode, Func<SnmpValue, (SetError Error, T Value)>? Decode = null)
{
    /// <summary>
    /// Checks in the order of RFC 3416, 4.2.5: the value first, and only then whether the row exists.
    /// </summary>
    internal Func<SnmpValue, Func<T, SetPlan>, SetPlan> Checker() => Decode is not { } decode
        ? throw new NotSupportedException($"A SET of {typeof(T).Name} has no decoder yet.")
        : (value, plan) => decode(value) switch
        {
            (SetError.None, var accepted) => plan(accepted),
            var (error, _) => SetPlan.Refuse(error),
        };
}

/// <summary>The SMI's types. Generated code picks among them.</summary>
public static class Syntax
{
    /// <summary>
    /// A count that has outgrown 32 bits wraps, as a Counter32 does. A SET may be a Gauge32, as snmpset has no letter
    /// for a counter.
    /// </summary>
    public static Syntax<ulong?> Counter32 { get; } = new(
        value => value is { } count ? SnmpValue.Counter32((uint)count) : default,
        value => value.Type is SnmpType.Counter32 or SnmpType.Gauge32 ? (SetError.None, value.GetUInt64()) : (SetError.WrongType, null));

    public static Syntax<ulong?> Counter64 { get; } =
        new(value => value is { } count ? SnmpValue.Counter64(count) : default);

    public static Syntax<uint?> TimeTicks { get; } =
        new(value => value is { } ticks ? SnmpValue.TimeTicks(ticks) : default);

    public static Syntax<Oid?> ObjectIdentifier { get; } =
        new(value => value is { } oid ? SnmpValue.ObjectIdentifier(oid) : default);

    public static Syntax<bool?> TruthValue { get; } = new(
        value => value is { } truth ? SnmpValue.Integer32(truth ? 1 : 2) : default,
        value => DecodeInteger<bool?>(value, number => number switch { 1 => true, 2 => false, _ => null }));

    public static Syntax<long?> Integer32(Limits limits) => new(
        value => value is >= int.MinValue and <= int.MaxValue and long number && limits.Allow(number)
            ? SnmpValue.Integer32((int)number)
            : default,
        value => DecodeInteger<long?>(value, number => limits.Allow(number) ? number : null));

    public static Syntax<long?> Gauge32(Limits limits) =>
        new(value => value is >= 0 and <= uint.MaxValue and long number && limits.Allow(number) ? SnmpValue.Gauge32((uint)number) : default);

    public static Syntax<T?> Enumeration<T>()
        where T : struct, Enum
    {
        HashSet<int> defined = [.. Enum.GetValues<T>().Select(Unsafe.BitCast<T, int>)];
        return new(
            value => value is { } member && defined.Contains(Unsafe.BitCast<T, int>(member))
                ? SnmpValue.Integer32(Unsafe.BitCast<T, int>(member))
                : default,
            value => DecodeInteger<T?>(value, number => defined.Contains(number) ? Unsafe.BitCast<int, T>(number) : null));
    }

    /// <summary>Bit 0 is the most significant bit of the first octet (RFC 3417, 8).</summary>
    public static Syntax<T?> Bits<T>(int octets)
        where T : struct, Enum => new(value =>
        {
            ulong mirrored = 0;
            for (int bit = 0; bit < octets * 8; bit++)
            {
                mirrored = (mirrored << 1) | ((Unsafe.BitCast<T, uint>(value.GetValueOrDefault()) >> bit) & 1);
            }

            return value is null ? default : SnmpValue.BigEndianOctets(mirrored, octets);
        });

    public static Syntax<Octets> OctetString(Limits sizes) =>
        new(octets => octets.Length is not { } length || sizes.Allow(length) ? octets.Value : default);

    /// <summary>Text is cut to the MIB's size.</summary>
    public static Syntax<string?> Text(Limits sizes, bool asciiOnly) => new(
        text =>
            text is null ? default : SnmpValue.Text(asciiOnly ? DeviceText.Printable(text) : text, (int)sizes.Highest),
        value => (value.Type == SnmpType.OctetString ? value.GetOctets() : null) switch
        {
            null => (SetError.WrongType, null),
            { } octets when !sizes.Allow(octets.Length) => (SetError.WrongLength, null),
            { } octets when !Utf8.IsValid(octets) || (asciiOnly && octets.AsSpan().ContainsAnyExceptInRange((byte)' ', (byte)'~')) => (SetError.WrongValue, null),
            { } octets => (SetError.None, Encoding.UTF8.GetString(octets)),
        });

    private static (SetError, T?) DecodeInteger<T>(SnmpValue value, Func<int, T> convert) => value.Type != SnmpType.Integer32
        ? (SetError.WrongType, default)
        : convert(value.GetInt32()) is { } converted ? (SetError.None, converted) : (SetError.WrongValue, default);
}
