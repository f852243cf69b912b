using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcTapeCountersTable: each drive's own counts.</summary>
internal static class TapeCountersTable
{
    public static Table<CpqFcTapeCountersEntry, TapeDriveRow> Definition { get; } = new(
        row => CpqFcTapeCountersEntry.Index(row.At.Controller, row.At.Bus, row.At.Target, row.At.Lun))
    {
        { CpqFcTapeCountersCntlrIndex, row => row.At.Controller },
        { CpqFcTapeCountersScsiBus, row => row.At.Bus },
        { CpqFcTapeCountersScsiTarget, row => row.At.Target },
        { CpqFcTapeCountersScsiLun, row => row.At.Lun },
        { CpqFcTapeCountersReWrites, row => row.Drive.Readings.Writes.Retries },
        { CpqFcTapeCountersReReads, row => row.Drive.Readings.Reads.Retries },
        { CpqFcTapeCountersTotalErrors, row => Errors(row.Drive.Readings.Writes) + Errors(row.Drive.Readings.Reads) },
        { CpqFcTapeCountersTotalUncorrectable, row => row.Drive.Readings.Writes.Uncorrected + row.Drive.Readings.Reads.Uncorrected },
        { CpqFcTapeCountersTotalBytes, row => row.Drive.Readings.BytesTransferred },
    };

    private static ulong? Errors(ErrorCounts counts) => counts.Corrected + counts.Uncorrected;
}
