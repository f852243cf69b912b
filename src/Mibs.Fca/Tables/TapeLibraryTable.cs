using ApplianceAgent.Mibs.Schema;
using static ApplianceAgent.Mibs.Fca.FcaMib;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>cpqFcTapeLibraryTable: the medium changers.</summary>
internal static class TapeLibraryTable
{
    public static Table<CpqFcTapeLibraryEntry, TapeLibraryRow> Definition { get; } = new(IndexOf)
    {
        { CpqFcTapeLibraryCntlrIndex, row => row.At.Controller },
        { CpqFcTapeLibraryScsiBus, row => row.At.Bus },
        { CpqFcTapeLibraryScsiTarget, row => row.At.Target },
        { CpqFcTapeLibraryScsiLun, row => row.At.Lun },
        { CpqFcTapeLibrarySerialNumber, row => row.Serial },
        { CpqFcTapeLibraryModel, row => row.Model },
        { CpqFcTapeLibraryFWRev, row => row.Firmware },
        { CpqFcTapeLibraryStatus, row => Conditions.OfLibrary(row.Unit.Health) },
        { CpqFcTapeLibraryDoorStatus, row => row.Door },
        { CpqFcTapeLibraryCondition, row => row.Condition },
        { CpqFcTapeLibraryOverallCondition, row => row.OverallCondition },
        { CpqFcTapeLibraryStatMoves, row => row.Library.Readings.Moves },
        { CpqFcTapeLibraryDriveList, row => row.Library.Contents is null ? default : Octets.Of(row.DriveList) },
        { CpqFcTapeLibraryLocation, row => row.Location },
        { CpqFcTapeLibraryTemperature, row => TemperatureOf(row.Library.Readings.IsTooHot) },
        { CpqFcTapeLibraryRedundancy, _ => CpqFcTapeLibraryRedundancyValue.Other },
        { CpqFcTapeLibraryHotSwap, _ => CpqFcTapeLibraryHotSwapValue.Other },
    };

    public static RowIndex<CpqFcTapeLibraryEntry> IndexOf(TapeLibraryRow row) =>
        CpqFcTapeLibraryEntry.Index(row.At.Controller, row.At.Bus, row.At.Target, row.At.Lun);

    private static CpqFcTapeLibraryTemperatureValue TemperatureOf(bool? tooHot) => tooHot switch
    {
        true => CpqFcTapeLibraryTemperatureValue.SafeTempExceeded,
        false => CpqFcTapeLibraryTemperatureValue.Ok,
        null => CpqFcTapeLibraryTemperatureValue.Other,
    };
}
