namespace ApplianceAgent.Devices.Scsi;

/// <summary>The ATA commands that may be sent, in ATA PASS-THROUGH (16).</summary>
public static class AtaCommands
{
    public const int SectorLength = 512;
    private const byte Smart = 0xB0;

    public static ScsiCommand CheckPowerMode { get; } = Build(0xE5, 0, hasData: false);

    public static ScsiCommand Identify { get; } = Build(0xEC, 0, hasData: true);

    public static ScsiCommand SmartData { get; } = Build(Smart, 0xD0, hasData: true);

    public static ScsiCommand SmartThresholds { get; } = Build(Smart, 0xD1, hasData: true);

    public static ScsiCommand SmartStatus { get; } = Build(Smart, 0xDA, hasData: false);

    /// <summary>Its reply's name in a capture; null for any command but these.</summary>
    public static string? NameOf(ScsiCommand command) =>
        command == CheckPowerMode ? "ata-power-mode"
        : command == Identify ? "ata-identify"
        : command == SmartData ? "ata-smart-data"
        : command == SmartThresholds ? "ata-smart-thresholds"
        : command == SmartStatus ? "ata-smart-status"
        : null;

    /// <summary>
    /// CK_COND is set only where the registers are the answer: with data, it makes some translators lose the data.
    /// </summary>
    private static ScsiCommand Build(byte command, byte feature, bool hasData)
    {
        const byte NonData = 3 << 1, PioIn = 4 << 1, CheckCondition = 0x20, SectorsIn = 0x0E;
        (byte mid, byte high) = command == Smart ? ((byte)0x4F, (byte)0xC2) : default;
        return new ScsiCommand(
            [(byte)Opcode.AtaPassThrough, hasData ? PioIn : NonData, hasData ? SectorsIn : CheckCondition, 0, feature, 0, (byte)(hasData ? 1 : 0), 0, 0, 0, mid, 0, high, 0, command, 0],
            hasData ? SectorLength : 0);
    }
}
