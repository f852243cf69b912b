using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Entity.EntityMib;

namespace ApplianceAgent.Mibs.Entity;

/// <summary>ENTITY-MIB (RFC 6933).</summary>
internal sealed class PhysicalModule : IMibModule
{
    private const long Never = long.MinValue;
    private static readonly TimeSpan ThrottlingPeriod = TimeSpan.FromSeconds(5);

    private readonly ModuleContext _context;
    private readonly SharedRows<List<EntityRow>> _tree;
    private readonly Table<EntPhysicalEntry, EntityRow> _table;
    private List<EntityRow> _rows = [];
    private int? _fingerprint;
    private long _changedAt = Never, _announced = Never;
    private long? _announcedAt;

    public PhysicalModule(ModuleContext context, SharedRows<List<EntityRow>> tree)
    {
        _context = context;
        _tree = tree;
        _table = PhysicalTable.Define(new Labels(context.Settings, NoteChange));
    }

    public ModuleSchema Schema => EntityMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        List<EntityRow> rows = _rows = _tree.Of(inventory);
        int fingerprint = rows.Aggregate(
            0,
            (sum, row) => sum + HashCode.Combine(row.Index, row.Parent?.Index, row.Position, row.Name, row.Description, row.Identity?.Revision));
        if (_fingerprint is { } before && before != fingerprint)
        {
            NoteChange();
        }

        // What is still being found at the start is no change.
        bool isStarting = _fingerprint is null
            && (!inventory.Storage.IsSettled || rows.Exists(row => row.Health.State == HealthState.Pending));
        _fingerprint = isStarting ? null : fingerprint;
        return
        [
            .. _table.Bind(rows),
            .. ContainsTable.Definition.Bind(rows.Where(row => row.Parent is not null)),
            EntLastChangeTime.ServeLive(() => Interlocked.Read(ref _changedAt) is not Never and long at ? _context.UptimeAt(at) : 0),
        ];
    }

    public Oid? RowOf(string componentKey) =>
        _rows.Find(row => row.Key == componentKey) is { } found
            ? EntPhysicalDescr.At(EntPhysicalEntry.Index(found.Index))
            : null;

    public IEnumerable<Notification> TakeNotifications()
    {
        long changedAt = Interlocked.Read(ref _changedAt);
        if (changedAt == _announced
            || (_announcedAt is { } last && _context.Time.GetElapsedTime(last) < ThrottlingPeriod))
        {
            return [];
        }

        _announced = changedAt;
        _announcedAt = _context.Time.GetTimestamp();
        return [EntConfigChange()];
    }

    /// <summary>A SET calls it from the AgentX thread.</summary>
    private void NoteChange() => Interlocked.Exchange(ref _changedAt, _context.Time.GetTimestamp());
}
