using System.Buffers.Binary;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>
/// SMART READ DATA with its thresholds. No standard defines the raw values, so only those on which makers agree are
/// used, and only within what is possible.
/// </summary>
internal sealed class SmartAttributes
{
    private const int Count = 30, EntryLength = 12, FirstEntry = 2;
    private const byte SpinUpTime =
        3, Reallocated = 5, PowerOnTime = 9, Uncorrectable = 187, AirTemperature = 190, DriveTemperature = 194;
    private const uint MaxHours = 30 * 8766;

    // These count their power-on time in minutes or seconds, depending on the firmware.
    private static readonly string[] OddClocks = ["FUJITSU", "Maxtor", "SAMSUNG SV", "SAMSUNG SP"];

    // The attribute whose normalized value counts a maker's SSDs down from 100.
    private static readonly (string Maker, byte Attribute)[] WearAttributes =
        [("INTEL", 233), ("SAMSUNG", 177), ("Micron", 202), ("Crucial", 202)];

    private readonly Dictionary<byte, Entry> _entries = [];

    private SmartAttributes(byte[] data, byte[]? thresholds)
    {
        Dictionary<byte, byte> limits = [];
        for (int start = FirstEntry; thresholds is not null && start < FirstEntry + (Count * EntryLength); start += EntryLength)
        {
            limits.TryAdd(thresholds[start], thresholds[start + 1]);
        }

        for (int start = FirstEntry; start < FirstEntry + (Count * EntryLength); start += EntryLength)
        {
            uint raw = BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(start + 5));
            _entries.TryAdd(
                data[start],
                new Entry((data[start + 1] & 1) != 0, data[start + 3], limits.TryGetValue(data[start], out byte limit) ? limit : null, raw));
        }

        _entries.Remove(0);
        HasThresholds = thresholds is not null && _entries.Count > 0;
    }

    public bool HasThresholds { get; }

    /// <summary>
    /// The pre-failure attributes that are at their thresholds now. One that was so in the past does not count.
    /// </summary>
    public List<byte> Failing => [.. _entries.Where(entry => entry.Value.IsFailing == true).Select(entry => entry.Key)];

    public static bool HasValidChecksum(byte[] sector) =>
        sector.Length == AtaCommands.SectorLength && (byte)sector.Sum(value => value) == 0;

    /// <summary>Null if the data is damaged. Damaged thresholds are left out.</summary>
    public static SmartAttributes? Decode(byte[] data, byte[] thresholds) =>
        HasValidChecksum(data) ? new(data, HasValidChecksum(thresholds) ? thresholds : null) : null;

    public DiskReadings AddTo(DiskReadings readings, string model)
    {
        byte wear = Array.Find(WearAttributes, known => model.StartsWith(known.Maker, StringComparison.OrdinalIgnoreCase)).Attribute;
        bool countsHours = !OddClocks.Any(maker => model.StartsWith(maker, StringComparison.OrdinalIgnoreCase));
        return readings with
        {
            PowerOnHours = countsHours ? Raw(PowerOnTime, MaxHours) : null,
            Temperature = (Celsius(DriveTemperature) ?? Celsius(AirTemperature)) is { } celsius
                ? new Temperature(celsius, null)
                : null,
            Reads = new ErrorCounts(null, null, Raw(Uncorrectable, ushort.MaxValue)),
            GrownDefects = Raw(Reallocated, ushort.MaxValue),
            DefectsAtThreshold = _entries.GetValueOrDefault(Reallocated)?.IsFailing,
            SpinUpAtThreshold = _entries.GetValueOrDefault(SpinUpTime)?.IsFailing,
            WearPercent = readings.Rpm == 0 && _entries.GetValueOrDefault(wear) is { Value: <= 100 and byte left }
                ? 100 - left
                : null,
        };
    }

    private uint? Raw(byte id, uint limit) =>
        _entries.GetValueOrDefault(id)?.Raw is { } raw && raw <= limit ? raw : null;

    private int? Celsius(byte id) =>
        (_entries.GetValueOrDefault(id)?.Raw & 0xFF) is > 0 and < 128 and uint celsius ? (int)celsius : null;

    private sealed record Entry(bool IsPreFailure, byte Value, byte? Threshold, uint Raw)
    {
        /// <summary>Values run from 1 to FDh. Thresholds above that are invalid, or there for testing.</summary>
        public bool? IsFailing =>
            Threshold is <= 0xFD && Value is >= 1 and <= 0xFD ? IsPreFailure && Value <= Threshold : null;
    }
}
