using System.Runtime.InteropServices;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>
/// Collects each tree's rows. A row that is as it was stays the same object, and the rows of a disk or a bay that is
/// the same object are not even made again.
/// </summary>
internal sealed class EntityRows
{
    // Clients make a service of each name, and merge equal ones.
    private readonly UniqueKeys _names = new();
    private List<EntityRow> _earlier = [], _rows = [];
    private Dictionary<object, Range> _earlierBySource = NewSources(), _bySource = NewSources();

    public int Count => _rows.Count;

    /// <summary>Of the last tree.</summary>
    public int BayCount { get; private set; }

    public void Begin()
    {
        _names.Clear();
        _bySource.Clear();
        _rows = new(_earlier.Count);
    }

    public List<EntityRow> End(int bayCount)
    {
        BayCount = bayCount;
        _earlier = _rows;
        (_earlierBySource, _bySource) = (_bySource, _earlierBySource);
        _bySource.Clear();
        return _rows;
    }

    public string TakeName(string name) => _names.Take(name);

    public EntityRow Add(EntityRow row)
    {
        bool isAsItWas = Count < _earlier.Count && IsAlike(_earlier[Count], row);
        _rows.Add(isAsItWas ? _earlier[Count] : row);
        return _rows[^1];
    }

    /// <summary>
    /// Notes that the rows from <paramref name="first"/> on were made of the source and its parent alone.
    /// </summary>
    public void Remember(object source, int first) => _bySource[source] = first..Count;

    /// <summary>
    /// Adds the rows that the last tree made of the source, if they still hold, and returns the first.
    /// </summary>
    public EntityRow? AddAgain(object source, EntityRow parent, bool isSpare = false)
    {
        if (!_earlierBySource.TryGetValue(source, out Range range))
        {
            return null;
        }

        ReadOnlySpan<EntityRow> rows = CollectionsMarshal.AsSpan(_earlier)[range];
        if (!ReferenceEquals(rows[0].Parent, parent) || rows[0].IsSpare != isSpare || !KeepTheirNames(rows))
        {
            return null;
        }

        _bySource[source] = Count..(Count + rows.Length);
        foreach (EntityRow row in rows)
        {
            _names.Take(row.Name);
            _rows.Add(row);
        }

        return rows[0];
    }

    private static Dictionary<object, Range> NewSources() => new(ReferenceEqualityComparer.Instance);

    private static bool IsAlike(EntityRow earlier, EntityRow row) =>
        ReferenceEquals(earlier.Parent, row.Parent) && earlier == row;

    private bool KeepTheirNames(ReadOnlySpan<EntityRow> rows)
    {
        foreach (EntityRow row in rows)
        {
            if (!_names.WouldKeep(row.Name))
            {
                return false;
            }
        }

        return true;
    }
}
