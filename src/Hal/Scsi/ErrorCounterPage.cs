using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>The write and read error counter log pages, 02h and 03h.</summary>
internal static class ErrorCounterPage
{
    public const byte WriteCode = 0x02, ReadCode = 0x03;

    public static ErrorCounts Decode(LogPage page) =>
        new(Retries: page.Number(0x0002), Corrected: page.Number(0x0003), Uncorrected: page.Number(0x0006));
}
