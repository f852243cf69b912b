using ApplianceAgent.Model;
using static ApplianceAgent.Model.AlertSeverity;
using static ApplianceAgent.Model.HealthState;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>
/// The TapeAlert flags of drives (SSC) and changers (SMC). The severity is the standard's. The state is what the flag
/// says of the device itself: one that is about a program's or an operator's mistake leaves it ok.
/// </summary>
internal static class AlertCatalog
{
    public const int CleanNow = 20, CleanSoon = 21, CleaningTapeExpired = 22;
    public const int ChangerTooHot = 10, ChangerDoorOpen = 16;

    private static readonly Dictionary<int, (AlertSeverity, HealthState, string)> DriveFlags = new()
    {
        [1] = (Warning, Degraded, "reading needs many retries"),
        [2] = (Warning, Degraded, "writing needs many retries"),
        [3] = (Warning, Degraded, "a read, write or seek failed for good"),
        [4] = (Critical, Degraded, "the cartridge is bad; copy its data and retire it"),
        [5] = (Critical, Degraded, "a read failed, through the cartridge or the drive"),
        [6] = (Critical, Degraded, "a write failed, through the cartridge or the drive"),
        [7] = (Warning, Degraded, "the cartridge is worn out"),
        [8] = (Warning, Degraded, "the cartridge is not made for data"),
        [9] = (Critical, Ok, "a write to a write-protected cartridge was refused"),
        [10] = (Information, Ok, "an eject was refused because a program holds the cartridge"),
        [11] = (Information, Ok, "a cleaning tape is loaded"),
        [12] = (Information, Ok, "the drive cannot use this kind of cartridge"),
        [13] = (Critical, Degraded, "the tape snapped or jammed, and the cartridge can be ejected"),
        [14] = (Critical, Failed, "the tape snapped or jammed, and the cartridge is stuck"),
        [15] = (Warning, Degraded, "the cartridge's memory chip has failed"),
        [16] = (Critical, Ok, "the cartridge was ejected by hand while in use"),
        [17] = (Warning, Ok, "the drive can only read this cartridge's format"),
        [18] = (Warning, Degraded, "the cartridge's directory was damaged at load, so seeks are slow"),
        [19] = (Information, Ok, "the cartridge is nearly worn out"),
        [CleanNow] = (Critical, Degraded, "the drive must be cleaned now"),
        [CleanSoon] = (Warning, Degraded, "the drive is due for routine cleaning"),
        [CleaningTapeExpired] = (Critical, Degraded, "the cleaning tape is used up"),
        [23] = (Critical, Degraded, "the cleaning tape is of the wrong kind"),
        [24] = (Warning, Degraded, "the tape needs retensioning"),
        [25] = (Warning, Degraded, "one of the drive's two ports has failed"),
        [26] = (Warning, Degraded, "a fan has failed"),
        [27] = (Warning, Degraded, "a redundant power supply has failed"),
        [28] = (Warning, Degraded, "the power draw is out of range"),
        [29] = (Warning, Degraded, "maintenance is due"),
        [30] = (Critical, Failed, "a hardware fault needs a reset"),
        [31] = (Critical, Failed, "a hardware fault needs a power cycle"),
        [32] = (Warning, Degraded, "the link to the host has errors; check the cable"),
        [33] = (Critical, Degraded, "the cartridge must be ejected and loaded again"),
        [34] = (Warning, Degraded, "a firmware update failed"),
        [35] = (Warning, Degraded, "the humidity is out of range"),
        [36] = (Warning, Degraded, "the temperature is out of range"),
        [37] = (Warning, Degraded, "the supply voltage is out of range"),
        [38] = (Critical, Degraded, "the drive expects to fail"),
        [39] = (Warning, Degraded, "there may be a hardware fault; run diagnostics"),
        [40] = (Critical, Degraded, "the autoloader cannot talk to the drive"),
        [41] = (Critical, Degraded, "a stray cartridge is in the autoloader"),
        [42] = (Warning, Degraded, "the autoloader's mechanism has trouble"),
        [43] = (Critical, Degraded, "the autoloader's door is open"),
        [44] = (Critical, Failed, "the autoloader has a hardware fault"),
        [45] = (Critical, Degraded, "the autoloader's magazine is missing"),
        [46] = (Warning, Degraded, "the autoloader expects to fail"),
        [47] = (Warning, Degraded, "the encryption key manager cannot be reached"),
        [48] = (Warning, Degraded, "the encryption key manager gave an error"),
        [49] = (Information, Ok, "the cartridge is set to less than its full capacity"),
        [50] = (Warning, Degraded, "the cartridge's statistics were lost"),
        [51] = (Warning, Degraded, "the cartridge's directory was damaged at unload, so seeks will be slow"),
        [52] = (Critical, Degraded, "the cartridge's system area could not be written"),
        [53] = (Critical, Degraded, "the cartridge's system area could not be read"),
        [54] = (Critical, Degraded, "the start of the data could not be found"),
        [55] = (Critical, Degraded, "the cartridge could not be loaded"),
        [56] = (Critical, Failed, "the cartridge could not be unloaded"),
        [57] = (Critical, Degraded, "the link to the library has failed"),
        [58] = (Warning, Degraded, "the drive reset itself after a firmware fault"),
        [59] = (Warning, Degraded, "the WORM cartridge may have been tampered with"),
        [60] = (Warning, Ok, "an overwrite of a WORM cartridge was refused"),
        [61] = (Warning, Degraded, "a request broke the encryption policy"),
    };

    private static readonly Dictionary<int, (AlertSeverity, HealthState, string)> ChangerFlags = new()
    {
        [1] = (Critical, Failed, "the changer cannot talk to a drive"),
        [2] = (Warning, Degraded, "the mechanism has trouble"),
        [3] = (Critical, Failed, "a hardware fault needs a reset"),
        [4] = (Critical, Failed, "a hardware fault needs a power cycle"),
        [5] = (Warning, Degraded, "there may be a hardware fault; run diagnostics"),
        [6] = (Critical, Degraded, "the link to the host has errors; check the cable"),
        [7] = (Warning, Degraded, "the library expects to fail"),
        [8] = (Warning, Degraded, "maintenance is due"),
        [9] = (Critical, Degraded, "the humidity is out of range"),
        [ChangerTooHot] = (Critical, Degraded, "the temperature is out of range"),
        [11] = (Critical, Degraded, "the supply voltage is out of range"),
        [12] = (Critical, Degraded, "a stray cartridge is in the library"),
        [13] = (Warning, Degraded, "picking a cartridge needed retries"),
        [14] = (Warning, Degraded, "placing a cartridge needed retries"),
        [15] = (Warning, Degraded, "loading a drive needed retries"),
        [ChangerDoorOpen] = (Critical, Degraded, "the door is open"),
        [17] = (Critical, Degraded, "the import/export slot has a mechanical fault"),
        [18] = (Critical, Degraded, "a magazine is missing"),
        [19] = (Warning, Degraded, "the library's security was breached"),
        [20] = (Information, Ok, "the security mode was changed"),
        [21] = (Information, Degraded, "an operator has taken the library offline"),
        [22] = (Information, Ok, "a drive was taken offline"),
        [23] = (Warning, Degraded, "scanning a barcode needed retries"),
        [24] = (Critical, Degraded, "the library's inventory is inconsistent"),
        [25] = (Warning, Ok, "a program asked for something that cannot be done now"),
        [26] = (Warning, Degraded, "one of the library's two ports has failed"),
        [27] = (Warning, Degraded, "a fan has failed"),
        [28] = (Warning, Degraded, "a redundant power supply has failed"),
        [29] = (Warning, Degraded, "the power draw is out of range"),
        [30] = (Critical, Degraded, "the pass-through between modules has failed"),
        [31] = (Critical, Degraded, "a cartridge is stuck in the pass-through"),
        [32] = (Information, Ok, "a barcode could not be read"),
    };

    public static TapeAlert OfDrive(int flag) => Describe(DriveFlags, flag, predictsFailure: flag is 38 or 46);

    public static TapeAlert OfChanger(int flag) => Describe(ChangerFlags, flag, predictsFailure: flag == 7);

    private static TapeAlert Describe(
        Dictionary<int, (AlertSeverity, HealthState, string)> flags, int flag, bool predictsFailure)
    {
        (AlertSeverity severity, HealthState state, string message) =
            flags.GetValueOrDefault(flag, (Warning, Degraded, "a reserved flag is raised; see the maker's manual"));
        return new TapeAlert(flag, severity, new Health(
            state,
            $"TapeAlert {flag}, {severity.ToString().ToLowerInvariant()}: {message}",
            predictsFailure ? HealthCause.PredictedFailure : HealthCause.Other));
    }
}
