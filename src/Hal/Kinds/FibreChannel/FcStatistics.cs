using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Hal.Kinds.FibreChannel;

/// <summary>
/// fc_host/hostN/statistics at one moment. Each file costs the adapter a mailbox command, so only those that are served
/// are read.
/// </summary>
/// <param name="Counts">By file name, without those that the driver does not keep.</param>
/// <param name="Age">Seconds since the counts were last reset.</param>
internal sealed record FcStatistics(Dictionary<string, ulong> Counts, ulong? Age, uint BytesPerWord)
{
    public const string TxFrames = "tx_frames", RxFrames = "rx_frames", TxWords = "tx_words", RxWords = "rx_words", ErrorFrames = "error_frames",
        DumpedFrames = "dumped_frames", Lips = "lip_count", LinkFailures = "link_failure_count", SyncLosses = "loss_of_sync_count",
        SignalLosses = "loss_of_signal_count", ProtocolErrors = "prim_seq_protocol_err_count", InvalidWords = "invalid_tx_word_count",
        InvalidCrcs = "invalid_crc_count";

    private static readonly string[] Names =
        [TxFrames, RxFrames, TxWords, RxWords, ErrorFrames, DumpedFrames, Lips, LinkFailures, SyncLosses, SignalLosses, ProtocolErrors, InvalidWords, InvalidCrcs];

    public static FcStatistics Read(Attributes folder, string? driver)
    {
        var counts = Names
            .Select(name => (name, count: Kept(folder, name)))
            .Where(file => file.count is not null)
            .ToDictionary(file => file.name, file => file.count!.Value);
        return new FcStatistics(
            counts,
            Kept(folder, "seconds_since_last_reset"),
            driver == "qla2xxx" && CountsBytes(folder, counts) ? 1u : 4u);
    }

    /// <summary>All ones means "not kept", from the driver in 64 bits and from the firmware in 32.</summary>
    private static ulong? Kept(Attributes folder, string name) =>
        folder.Number(name) is not (ulong.MaxValue or uint.MaxValue) and ulong count ? count : null;

    /// <summary>
    /// Older qla2xxx drivers put bytes in the word counts. Kernel versions do not tell which, as fixes are backported,
    /// but the FCP megabytes do: then the two agree, where true words would be about a quarter.
    /// </summary>
    private static bool CountsBytes(Attributes folder, Dictionary<string, ulong> counts)
    {
        const int EnoughMegabytes = 8;
        double? megabytes = (double?)Kept(folder, "fcp_input_megabytes") + Kept(folder, "fcp_output_megabytes");
        double megawords = (counts.GetValueOrDefault(RxWords) >> 20) + (counts.GetValueOrDefault(TxWords) >> 20);
        return megabytes >= EnoughMegabytes && megawords / megabytes is > 0.9 and < 1.1;
    }
}
