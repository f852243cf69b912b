using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs;

/// <summary>Rows that several modules serve from, made once for each inventory by whichever asks first.</summary>
public sealed class SharedRows<T>(Func<Inventory, T> build)
    where T : class
{
    private readonly WeakReference<Inventory?> _source = new(null);
    private T? _rows;

    public T Of(Inventory inventory)
    {
        if (_rows is null || !_source.TryGetTarget(out Inventory? source) || !ReferenceEquals(source, inventory))
        {
            _rows = build(inventory);
            _source.SetTarget(inventory);
        }

        return _rows;
    }
}
