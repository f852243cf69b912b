using AgentX.View;

namespace AgentX;

/// <summary>
/// Everything that a subagent serves at one moment, sorted. Immutable: publish another to change rows.
/// </summary>
public sealed class MibView
{
    private readonly MibObject[] _objects;

    /// <summary>Makes a view of scalars and bound columns, given in any order.</summary>
    /// <exception cref="ArgumentException">One object lies at or under another.</exception>
    public MibView(IEnumerable<MibObject> objects)
    {
        _objects = [.. objects];
        Array.Sort(_objects, (left, right) => left.Oid.CompareTo(right.Oid));
        for (int i = 1; i < _objects.Length; i++)
        {
            if (_objects[i].Oid.StartsWith(_objects[i - 1].Oid))
            {
                throw new ArgumentException($"{_objects[i].Oid} overlaps {_objects[i - 1].Oid}.", nameof(objects));
            }
        }
    }

    internal static MibView Empty { get; } = new([]);

    /// <summary>The variables at and under an OID, in the order of a walk.</summary>
    public IEnumerable<VarBind> Walk(Oid root)
    {
        Oid name = root;
        for (bool include = true; Next(name.Arcs, include) is { } found; include = false)
        {
            name = found.Object.Oid.Append(found.Index);
            if (!name.StartsWith(root))
            {
                break;
            }

            yield return new VarBind(name, found.Value);
        }
    }

    /// <summary>RFC 2741, 7.2.3.1.</summary>
    internal SnmpValue Get(ReadOnlySpan<uint> name)
    {
        if (Owner(name) is not { } owner)
        {
            return new SnmpValue(SnmpType.NoSuchObject);
        }

        int row = owner.Keys.Search(name[owner.Oid.Arcs.Length..]);
        SnmpValue value = row < 0 ? default : owner.Read(row);
        return value.Type == SnmpType.Absent ? new SnmpValue(SnmpType.NoSuchInstance) : value;
    }

    /// <summary>The first variable after any name, or at it when <paramref name="include"/> is set.</summary>
    internal Found? Next(ReadOnlySpan<uint> name, bool include)
    {
        int position = LastAtOrBefore(name);
        int row = 0;
        if (position >= 0 && name.StartsWith(_objects[position].Oid.Arcs))
        {
            row = _objects[position].Keys.Search(name[_objects[position].Oid.Arcs.Length..]);
            row = row < 0 ? ~row : include ? row : row + 1;
        }
        else
        {
            position++;
        }

        for (; position < _objects.Length; position++, row = 0)
        {
            for (MibObject candidate = _objects[position]; row < candidate.Keys.Count; row++)
            {
                if (candidate.Read(row) is { Type: not SnmpType.Absent } value)
                {
                    return new Found(candidate, row, value);
                }
            }
        }

        return null;
    }

    internal SetPlan TestSet(VarBind change) => Owner(change.Name.Arcs) is { Write: { } write } owner
        ? write(Oid.Create(change.Name.Arcs[owner.Oid.Arcs.Length..]), change.Value)
        : SetPlan.Refuse(SetError.NotWritable);

    private MibObject? Owner(ReadOnlySpan<uint> name) =>
        LastAtOrBefore(name) is >= 0 and int position && name.StartsWith(_objects[position].Oid.Arcs)
            ? _objects[position]
            : null;

    private int LastAtOrBefore(ReadOnlySpan<uint> name)
    {
        int low = 0, high = _objects.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = _objects[middle].Oid.Arcs.SequenceCompareTo(name) <= 0 ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }
}
