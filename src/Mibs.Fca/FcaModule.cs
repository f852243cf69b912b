using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>CPQFCA-MIB 2.00.</summary>
internal sealed class FcaModule : IMibModule
{
    private readonly ModuleContext _context;
    private readonly SharedRows<StorageRows> _rows;
    private readonly IScanInterval _interval;
    private readonly PacedNotifications _queue;
    private readonly StorageNotifier _storageNotifier;
    private readonly TapeNotifier _tapeNotifier;
    private readonly HostNotifier _hostNotifier;
    private readonly TapeCountersLedger _tapeCounters = new();
    private readonly KeptTable<DiskRow> _disks =
        new(rows => [.. PhyDrvTable.Definition.Bind(rows), .. PhyDrvThrTable.Definition.Bind(rows)]);

    private StorageRows? _storage;

    public FcaModule(ModuleContext context, CompaqOptions options, SharedRows<StorageRows> rows)
    {
        _context = context;
        _rows = rows;
        _interval = options.Interval;
        _queue = new PacedNotifications(context);
        _storageNotifier = new StorageNotifier(new StorageTraps(options.HostName, options.OldTraps), _queue);
        _tapeNotifier = new TapeNotifier(new TapeTraps(options.HostName, options.OldTraps), _queue);
        _hostNotifier = new HostNotifier(options, _queue);
    }

    public ModuleSchema Schema => FcaMib.Schema;

    public IEnumerable<MibObject> Update(Inventory inventory)
    {
        StorageRows storage = _storage = _rows.Of(inventory);
        TapeRows tape = new(inventory, _context.Indexes);
        List<HostRow> hosts = HostRow.Build(inventory, _context.Indexes, storage, tape);
        _hostNotifier.Observe(hosts);
        _storageNotifier.Observe(storage);
        _tapeNotifier.Observe(tape);
        return
        [
            CpqFcaMibRevMajor.Serve(2),
            CpqFcaMibRevMinor.Serve(0),
            CpqFcaMibCondition.Serve(Conditions.Of(RollUps.OfMachine(inventory))),
            CpqFcaOsCommonPollFreq.Serve(() => (long)Math.Ceiling(_interval.Current.TotalSeconds), PlanInterval),
            .. CntlrTable.Definition.Bind(storage.Boxes),
            .. AccelTable.Definition.Bind(storage.Accelerators),
            .. LogDrvTable.Definition.Bind(storage.Arrays),
            .. SpareTable.Definition.Bind(storage.Spares),
            .. _disks.Bind(storage.Disks),
            .. HostCntlrTable.Definition.Bind(hosts),
            .. TapeCntlrTable.Definition.Bind(tape.Controllers),
            .. TapeLibraryTable.Definition.Bind(tape.Libraries),
            .. TapeDriveTable.Definition.Bind(tape.Drives),
            .. TapeCountersTable.Definition.Bind(tape.Drives.ConvertAll(_tapeCounters.Add)),
            .. SwitchTable.Definition.Bind(SwitchRow.Build(inventory.San, _context.Indexes)),
        ];
    }

    public Oid? RowOf(string componentKey)
    {
        if (_storage?.Arrays.Find(row => row.Array.Key == componentKey) is { } array)
        {
            return CpqFcaLogDrvBoxIndex.At(LogDrvTable.IndexOf(array));
        }

        AcceleratorRow? cache = _storage?.Accelerators.Find(row => row.Accelerator.Key == componentKey);
        return cache is null ? null : CpqFcaAccelBoxIndex.At(AccelTable.IndexOf(cache));
    }

    public IEnumerable<Notification> TakeNotifications() => _queue.Take();

    /// <summary>0 would mean reading the hardware at each request.</summary>
    private SetPlan PlanInterval(long? seconds) =>
        seconds > 0 ? _interval.PlanOverride(seconds.Value) : SetPlan.Refuse(SetError.WrongValue);
}
