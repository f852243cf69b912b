using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AgentX;

/// <summary>An object identifier, or the index part of one. Immutable; the default is empty.</summary>
[CollectionBuilder(typeof(Oid), nameof(Create))]
public readonly struct Oid : IEquatable<Oid>, IComparable<Oid>
{
    /// <summary>The most arcs that SNMP allows (RFC 2578, 3.5).</summary>
    internal const int MaxLength = 128;

    private readonly uint[]? _arcs;

    private Oid(uint[] arcs) => _arcs = arcs.Length <= MaxLength
        ? arcs
        : throw new ArgumentException($"An OID has at most {MaxLength} arcs, not {arcs.Length}.", nameof(arcs));

    /// <summary>The sub-identifiers, first to last.</summary>
    public ReadOnlySpan<uint> Arcs => _arcs;

    internal uint[] Storage => _arcs ?? [];

    /// <summary>Makes an OID from a copy of at most 128 arcs. A collection expression does the same.</summary>
    public static Oid Create(ReadOnlySpan<uint> arcs) => new(arcs.ToArray());

    /// <summary>Reads dotted decimal text, with or without a leading dot.</summary>
    /// <exception cref="FormatException">The text is not an OID.</exception>
    public static Oid Parse(string text) =>
        TryParse(text, out Oid oid) ? oid : throw new FormatException($"'{text}' is not an OID.");

    /// <summary>Reads dotted decimal text, with or without a leading dot.</summary>
    public static bool TryParse(string text, out Oid oid)
    {
        oid = default;
        string[] parts = (text.StartsWith('.') ? text[1..] : text).Split('.', MaxLength);
        uint[] arcs = new uint[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            if (!uint.TryParse(parts[i], NumberStyles.None, CultureInfo.InvariantCulture, out arcs[i]))
            {
                return false;
            }
        }

        oid = new Oid(arcs);
        return true;
    }

    /// <summary>This OID followed by more arcs.</summary>
    public Oid Append(params ReadOnlySpan<uint> arcs) => new([.. Arcs, .. arcs]);

    /// <summary>Whether this OID is <paramref name="prefix"/> or lies under it.</summary>
    public bool StartsWith(Oid prefix) => Arcs.StartsWith(prefix.Arcs);

    /// <summary>Enumerates the arcs.</summary>
    public ReadOnlySpan<uint>.Enumerator GetEnumerator() => Arcs.GetEnumerator();

    /// <summary>Compares in the order of a walk.</summary>
    public int CompareTo(Oid other) => Arcs.SequenceCompareTo(other.Arcs);

    /// <inheritdoc/>
    public bool Equals(Oid other) => Arcs.SequenceEqual(other.Arcs);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Oid other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(Arcs));
        return hash.ToHashCode();
    }

    /// <summary>Dotted decimal, without a leading dot.</summary>
    public override string ToString() => string.Join('.', Storage);

    /// <summary>Whether both have the same arcs.</summary>
    public static bool operator ==(Oid left, Oid right) => left.Equals(right);

    /// <summary>Whether the arcs differ.</summary>
    public static bool operator !=(Oid left, Oid right) => !left.Equals(right);

    /// <summary>Whether <paramref name="left"/> comes first in a walk.</summary>
    public static bool operator <(Oid left, Oid right) => left.CompareTo(right) < 0;

    /// <summary>Whether <paramref name="left"/> comes later in a walk.</summary>
    public static bool operator >(Oid left, Oid right) => left.CompareTo(right) > 0;

    /// <summary>Whether <paramref name="left"/> comes no later in a walk.</summary>
    public static bool operator <=(Oid left, Oid right) => left.CompareTo(right) <= 0;

    /// <summary>Whether <paramref name="left"/> comes no earlier in a walk.</summary>
    public static bool operator >=(Oid left, Oid right) => left.CompareTo(right) >= 0;

    internal static Oid Wrap(uint[] arcs) => new(arcs);
}
