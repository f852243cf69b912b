using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>The host controllers' trap. A port whose state cannot be read has not changed.</summary>
internal sealed class HostNotifier(CompaqOptions options, PacedNotifications queue)
{
    private readonly ChangeTracker<string, CpqFcaHostCntlrStatusValue> _statuses = new();
    private readonly ChangeTracker<uint, HostRow> _rows = new();

    public void Observe(List<HostRow> rows)
    {
        foreach (HostRow row in rows)
        {
            _rows.Note(row.Index, row);
            CpqFcaHostCntlrStatusValue atFirst = row.Port.Health.IsFault ? CpqFcaHostCntlrStatusValue.Ok : row.Status;
            if (row.Status != CpqFcaHostCntlrStatusValue.Other
                && _statuses.HasChanged(row.Port.Key, row.Status, atFirst))
            {
                queue.Add(TrapOf(row, row.Status, row.Condition));
            }
        }

        foreach ((_, HostRow gone) in _rows.EndRound())
        {
            if (_statuses.HasChanged(gone.Port.Key, CpqFcaHostCntlrStatusValue.Shutdown, atFirst: gone.Status))
            {
                queue.Add(TrapOf(gone, CpqFcaHostCntlrStatusValue.Shutdown, CpqCondition.Other));
            }
        }
    }

    private Notification TrapOf(HostRow row, CpqFcaHostCntlrStatusValue status, CpqCondition condition)
    {
        int flags = Values.TrapFlags(condition);
        RowIndex<CpqFcaHostCntlrEntry> index = CpqFcaHostCntlrEntry.Index(row.Index);
        return options.OldTraps
            ? CpqFcaHostCntlrStatusChange(options.HostName, flags, index, row.Slot, status)
            : CpqFca3HostCntlrStatusChange(
                options.HostName, flags, index, row.Location, row.Index, status,
                CpqFcaHostCntlrModelValue.FcGeneric, row.Serial, row.NodeName, row.PortName);
    }
}
