using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>The host controllers' trap. A port whose state cannot be read has not changed.</summary>
internal sealed class HostNotifier(CompaqOptions options, ChangeTracker changes)
{
    private List<HostRow> _before = [];

    public void Observe(List<HostRow> rows)
    {
        foreach (HostRow row in rows.Where(row => row.Status != CpqFcaHostCntlrStatusValue.Other))
        {
            Track(row, row.Status, row.Condition, atFirst: row.Port.Health.IsFault ? CpqFcaHostCntlrStatusValue.Ok : row.Status);
        }

        foreach (HostRow gone in _before.ExceptBy(rows.Select(row => row.Index), row => row.Index))
        {
            Track(gone, CpqFcaHostCntlrStatusValue.Shutdown, CpqCondition.Other, atFirst: gone.Status);
        }

        _before = rows;
    }

    private void Track(HostRow row, CpqFcaHostCntlrStatusValue status, CpqCondition condition, CpqFcaHostCntlrStatusValue atFirst)
    {
        (int flags, RowIndex<CpqFcaHostCntlrEntry> index) = (Values.TrapFlags(condition), CpqFcaHostCntlrEntry.Index(row.Index));
        changes.Track(row.Port.Key, "link", (int)status, (int)atFirst, () => options.OldTraps
            ? CpqFcaHostCntlrStatusChange(options.HostName, flags, index, row.Slot, status)
            : CpqFca3HostCntlrStatusChange(options.HostName, flags, index, row.Location, row.Index, status, CpqFcaHostCntlrModelValue.FcGeneric, row.Serial, row.NodeName, row.PortName));
    }
}
