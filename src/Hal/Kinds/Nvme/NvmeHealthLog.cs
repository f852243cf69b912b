using System.Buffers.Binary;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Nvme;

/// <summary>The SMART / health information log page (NVMe 2.0, 5.16.1.3).</summary>
internal static class NvmeHealthLog
{
    public const int Length = 512;
    private const int SpareLow = 0x01, OutOfTemperature = 0x02, Unreliable = 0x04, ReadOnly = 0x08, BackupFailed = 0x10;
    private const int ZeroCelsius = 273;
    private const ulong DataUnitBytes = 512_000;

    public static DiskReadings? Decode(byte[] log)
    {
        if (log.Length < Length || !log.AsSpan().ContainsAnyExcept((byte)0xFF))
        {
            return null;
        }

        int warnings = log[0], kelvin = BinaryPrimitives.ReadUInt16LittleEndian(log.AsSpan(1));
        return new DiskReadings
        {
            CanPredict = true,
            PredictsFailure = (warnings & (SpareLow | Unreliable | ReadOnly | BackupFailed)) != 0,
            Rpm = 0,
            Temperature = kelvin is > 200 and < 500 ? new Temperature(kelvin - ZeroCelsius, null) : null,
            WearPercent = log[5],
            BytesRead = Count(32) * DataUnitBytes,
            BytesWritten = Count(48) * DataUnitBytes,
            PowerOnHours = Count(128),
            MediaErrors = Count(160),
            DefectsAtThreshold = (warnings & SpareLow) != 0,
            Finding = Health.Worst(
                Health.FailedIf((warnings & ReadOnly) != 0, "it has turned read-only"),
                Health.FailingIf((warnings & SpareLow) != 0, "its spare capacity is below its threshold"),
                Health.FailingIf((warnings & Unreliable) != 0, "it reports degraded reliability"),
                Health.FailingIf((warnings & BackupFailed) != 0, "its protection against power loss has failed"),
                Health.DegradedIf((warnings & OutOfTemperature) != 0, "its temperature is out of range", HealthCause.Overheating)),
        };

        // No drive comes near this, and the product with a data unit still fits.
        ulong? Count(int offset) =>
            BinaryPrimitives.ReadUInt128LittleEndian(log.AsSpan(offset)) is var count && count < 1ul << 44
                ? (ulong)count
                : null;
    }
}
