using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.FibreChannel;

/// <summary>World-wide names and addresses, with each MIB's way of saying "none".</summary>
internal static class Names
{
    private static readonly byte[] NoAddress = [0xFF, 0xFF, 0xFF];

    public static Octets OrEmpty(ScsiName? name) => Octets.Of(name?.Octets ?? ReadOnlyMemory<byte>.Empty);

    public static Octets AddressOrOnes(ScsiName? address) => Octets.Of(address?.Octets ?? NoAddress);

    /// <summary>Filled with zeros on the right. It allocates, so rows keep the result.</summary>
    public static Octets Padded(ScsiName? name, int length = 16)
    {
        byte[] padded = new byte[length];
        name?.Octets.CopyTo(padded);
        return Octets.Of(padded);
    }
}
