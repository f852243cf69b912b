using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace ApplianceAgent.Model;

/// <summary>A name or address, which its transport defines as binary (a WWN) or as text (an iSCSI name).</summary>
public sealed class ScsiName : IEquatable<ScsiName>
{
    private static readonly string[] HexPrefixes = ["0x", "naa.", "eui.", "fc.", "ib."];

    private readonly byte[] _octets;
    private readonly bool _isText;

    private ScsiName(byte[] octets, bool isText = false) => (_octets, _isText) = (octets, isText);

    public ReadOnlyMemory<byte> Octets => _octets;

    public bool Equals(ScsiName? other) => _isText == other?._isText && _octets.AsSpan().SequenceEqual(other._octets);

    public override bool Equals(object? obj) => Equals(obj as ScsiName);

    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(_octets);
        return hash.ToHashCode();
    }

    /// <summary>The text, or the octets in hex. It is not kept, as most names are only compared.</summary>
    public override string ToString() =>
        _isText ? Encoding.ASCII.GetString(_octets) : Convert.ToHexStringLower(_octets);

    [return: NotNullIfNotNull(nameof(text))]
    public static ScsiName? FromText(string? text) =>
        text is null ? null : new(Encoding.ASCII.GetBytes(DeviceText.Printable(text)), isText: true);

    /// <summary>Null for all zeros or all ones, which drivers and devices give for "none".</summary>
    public static ScsiName? FromOctets(ReadOnlySpan<byte> octets) => octets.ContainsAnyExcept((byte)0) && octets.ContainsAnyExcept((byte)0xFF)
        ? new(octets.ToArray())
        : null;

    /// <summary>Reads hex as the kernel writes it: 0x5000…, naa.5000… or 20:00:….</summary>
    public static ScsiName? FromHex(string? text, params ReadOnlySpan<int> allowedLengths)
    {
        ReadOnlySpan<char> digits = WithoutPrefix(text?.Replace(":", "", StringComparison.Ordinal));
        if (!allowedLengths.Contains(digits.Length / 2))
        {
            return null;
        }

        Span<byte> octets = stackalloc byte[digits.Length / 2];
        return Convert.FromHexString(digits, octets, out _, out _) == OperationStatus.Done ? FromOctets(octets) : null;
    }

    /// <summary>RFC 7143, 4.2.7.1.</summary>
    public static ScsiName? IscsiTargetPort(string? target, ulong? portalGroup) =>
        FromText(target is null || portalGroup is null ? target : $"{target},t,0x{portalGroup:x4}");

    /// <summary>A parallel SCSI ID, of which 0 is a real one.</summary>
    public static ScsiName BusId(byte id) => new([id]);

    private static ReadOnlySpan<char> WithoutPrefix(ReadOnlySpan<char> text)
    {
        foreach (string prefix in HexPrefixes)
        {
            if (text.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            {
                return text[prefix.Length..];
            }
        }

        return text;
    }
}
