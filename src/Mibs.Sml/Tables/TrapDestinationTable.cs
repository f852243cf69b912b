using AgentX;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Mibs.State;
using static ApplianceAgent.Mibs.Sml.SmlMib;

namespace ApplianceAgent.Mibs.Sml;

/// <summary>
/// trapDestinationTable. The MIB has no RowStatus, so a SET of any column makes a row and an empty address removes it.
/// Every possible row is bound, and reads the stored settings: a new one must show before the next scan.
/// </summary>
internal sealed class TrapDestinationTable(StoredSettings settings)
{
    private const int MaxRows = 16;

    private readonly Slot[] _slots =
        [.. Enumerable.Range(1, MaxRows).Select(number => new Slot((uint)number, settings))];

    public IEnumerable<string> Addresses => _slots.Select(slot => slot.Value?.Address).OfType<string>().Distinct();

    public IReadOnlyList<MibObject> Bind() => new Table<TrapDestinationEntry, Slot>(slot => TrapDestinationEntry.Index(slot.Number))
    {
        {
            NumberOfTrapDestinations,
            slot => slot.Value is null ? null : slot.Number,
            (slot, number) => number == slot.Number ? slot.Change(row => row) : SetPlan.Refuse(SetError.InconsistentValue)
        },
        {
            TrapDestinationHostType,
            slot => slot.Value is not { } row ? null : row.IsIPv6 ? TrapDestinationHostTypeValue.IPv6 : TrapDestinationHostTypeValue.IPv4,
            (slot, type) => slot.Change(row => row with { IsIPv6 = type == TrapDestinationHostTypeValue.IPv6 })
        },
        {
            TrapDestinationHostAddr,
            slot => slot.Value?.Host,
            (slot, host) => string.IsNullOrEmpty(host) ? slot.Change(_ => null)
                : TrapDestination.IsValidHost(host) ? slot.Change(row => row with { Host = host })
                : SetPlan.Refuse(SetError.WrongValue)
        },
        { TrapDestinationPort, slot => slot.Value?.Port, (slot, port) => slot.Change(row => row with { Port = (int)port.GetValueOrDefault() }) },
    }.Bind(_slots);

    private sealed class Slot(uint number, StoredSettings settings)
    {
        private readonly string _key = $"trapDestination {number}";
        private volatile Tuple<string?, TrapDestination?> _parsed = new(null, null);

        public uint Number => number;

        /// <summary>Parsed again only after a change, so that a walk allocates nothing.</summary>
        public TrapDestination? Value => (_parsed, settings[_key]) switch
        {
            var (parsed, stored) when parsed.Item1 == stored => parsed.Item2,
            var (_, stored) => (_parsed = new(stored, TrapDestination.Parse(stored))).Item2,
        };

        public SetPlan Change(Func<TrapDestination, TrapDestination?> change) =>
            settings.Plan(_key, stored => change(TrapDestination.Parse(stored) ?? new TrapDestination())?.ToString());
    }
}
