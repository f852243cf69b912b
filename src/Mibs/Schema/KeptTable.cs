using AgentX;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>For a long table: it is bound anew only when a row is another object than it was.</summary>
public sealed class KeptTable<TRow>(Func<IEnumerable<TRow>, IReadOnlyList<MibObject>> bind)
    where TRow : class
{
    private (IReadOnlyList<TRow> Rows, IReadOnlyList<MibObject> Objects)? _last;

    /// <param name="rows">They must not be changed later.</param>
    public IReadOnlyList<MibObject> Bind(IReadOnlyList<TRow> rows)
    {
        bool isAsItWas = _last is { } last && Likeness.HaveSameItems(last.Rows, rows);
        _last = isAsItWas ? _last! : (rows, bind(rows));
        return _last.Value.Objects;
    }
}
