using ApplianceAgent.Mibs.Schema;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>
/// A 64-bit count: 8 octets, as the MIB says, or decimal text, as IBM's libraries give it and a Checkmk plugin needs
/// it.
/// </summary>
internal readonly struct Count(ulong? value)
{
    private readonly string? _decimal = value is null ? null : $"{value}";

    public Octets As(bool decimalText) => decimalText ? Octets.Nonconforming(_decimal) : Octets.Of(value);
}
