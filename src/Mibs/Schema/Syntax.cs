using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using AgentX;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>How an object's values go on the wire, and how a SET's value is checked.</summary>
public abstract class Syntax<T>
{
    /// <summary>Null, and whatever the MIB does not allow, become absent. It does not allocate.</summary>
    internal abstract SnmpValue Encode(T value);

    /// <summary>
    /// Checks in the order of RFC 3416, 4.2.5: the value first, and only then whether the row exists.
    /// </summary>
    /// <exception cref="NotSupportedException">Nothing writable has had this type so far.</exception>
    internal abstract Func<SnmpValue, Func<T, SetPlan>, SetPlan> Checker();
}

/// <summary>The SMI's types. Generated code picks among them.</summary>
public static class Syntax
{
    /// <summary>
    /// A count that has outgrown 32 bits wraps, as a Counter32 does. A SET may be a Gauge32, as snmpset has no letter
    /// for a counter.
    /// </summary>
    public static Syntax<ulong?> Counter32 { get; } = new Plain<ulong?>(
        value => value is { } count ? SnmpValue.Counter32((uint)count) : default,
        value => value.Type is SnmpType.Counter32 or SnmpType.Gauge32 ? (SetError.None, value.GetUInt64()) : (SetError.WrongType, null));

    public static Syntax<ulong?> Counter64 { get; } =
        new Plain<ulong?>(value => value is { } count ? SnmpValue.Counter64(count) : default);

    public static Syntax<uint?> TimeTicks { get; } =
        new Plain<uint?>(value => value is { } ticks ? SnmpValue.TimeTicks(ticks) : default);

    public static Syntax<Oid?> ObjectIdentifier { get; } =
        new Plain<Oid?>(value => value is { } oid ? SnmpValue.ObjectIdentifier(oid) : default);

    public static Syntax<bool?> TruthValue { get; } = new Plain<bool?>(
        value => value is { } truth ? SnmpValue.Integer32(truth ? 1 : 2) : default,
        value => DecodeInteger<bool?>(value, number => number switch { 1 => true, 2 => false, _ => null }));

    public static Syntax<long?> Integer32(Limits limits) => new Plain<long?>(
        value => value is >= int.MinValue and <= int.MaxValue and long number && limits.Allow(number)
            ? SnmpValue.Integer32((int)number)
            : default,
        value => DecodeInteger<long?>(value, number => limits.Allow(number) ? number : null));

    public static Syntax<long?> Gauge32(Limits limits) => new Plain<long?>(
        value => value is >= 0 and <= uint.MaxValue and long number && limits.Allow(number)
            ? SnmpValue.Gauge32((uint)number)
            : default);

    /// <param name="defined">The numbers of the members. Asking the type for them would cost the binary more.</param>
    public static Syntax<T?> Enumeration<T>(int[] defined)
        where T : struct, Enum => new Enumerated<T>(defined);

    /// <summary>Bit 0 is the most significant bit of the first octet (RFC 3417, 8).</summary>
    public static Syntax<T?> Bits<T>(int octets)
        where T : struct, Enum => new Plain<T?>(value =>
        {
            ulong mirrored = 0;
            for (int bit = 0; bit < octets * 8; bit++)
            {
                mirrored = (mirrored << 1) | ((Unsafe.BitCast<T, uint>(value.GetValueOrDefault()) >> bit) & 1);
            }

            return value is null ? default : SnmpValue.BigEndianOctets(mirrored, octets);
        });

    public static Syntax<Octets> OctetString(Limits sizes) =>
        new Plain<Octets>(octets => octets.Length is not { } length || sizes.Allow(length) ? octets.Value : default);

    /// <summary>Text is cut to the MIB's size.</summary>
    public static Syntax<string?> Text(Limits sizes, bool asciiOnly) => new Plain<string?>(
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

    private static Func<SnmpValue, Func<T, SetPlan>, SetPlan> Check<T>(Func<SnmpValue, (SetError, T)> decode) =>
        (value, plan) => decode(value) switch
        {
            (SetError.None, var accepted) => plan(accepted),
            var (error, _) => SetPlan.Refuse(error),
        };

    private sealed class Plain<T>(Func<T, SnmpValue> encode, Func<SnmpValue, (SetError, T)>? decode = null) : Syntax<T>
    {
        internal override SnmpValue Encode(T value) => encode(value);

        internal override Func<SnmpValue, Func<T, SetPlan>, SetPlan> Checker() =>
            Check(decode ?? throw new NotSupportedException($"A SET of {typeof(T).Name} has no decoder yet."));
    }

    /// <summary>A class of its own, so that a decoder is compiled only for the few enums that can be SET.</summary>
    private sealed class Enumerated<T>(int[] defined) : Syntax<T?>
        where T : struct, Enum
    {
        internal override SnmpValue Encode(T? value)
        {
            int number = Unsafe.BitCast<T, int>(value.GetValueOrDefault());
            return value is not null && defined.Contains(number) ? SnmpValue.Integer32(number) : default;
        }

        internal override Func<SnmpValue, Func<T?, SetPlan>, SetPlan> Checker() =>
            Check(value => DecodeInteger(value, MemberOf));

        private T? MemberOf(int number) => defined.Contains(number) ? Unsafe.BitCast<int, T>(number) : null;
    }
}
