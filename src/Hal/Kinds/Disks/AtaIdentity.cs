using System.Buffers.Binary;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Disks;

/// <summary>
/// IDENTIFY DEVICE data (ACS-4, 7.13.6). It has the whole model and firmware, of which INQUIRY gives only parts.
/// </summary>
internal sealed record AtaIdentity(
    string? Model,
    string? Firmware,
    ulong? Bytes,
    int? Rpm,
    bool HasSmart,
    bool IsSmartOn,
    int? SataGeneration,
    double? LinkGigabits)
{
    private const byte ChecksumSignature = 0xA5;

    public static AtaIdentity? Decode(byte[] data)
    {
        if (data.Length < AtaCommands.SectorLength
            || (data[510] == ChecksumSignature && !SmartAttributes.HasValidChecksum(data))
            || Text(27, 20) is not { } model)
        {
            return null;
        }

        bool hasLba48 = (Word(83) & 0xC400) == 0x4400, hasLongSectors = (Word(106) & 0xD000) == 0x5000;
        ulong sectors = hasLba48
            ? BinaryPrimitives.ReadUInt64LittleEndian(data.AsSpan(2 * 100)) & 0xFFFF_FFFF_FFFF
            : DoubleWord(60);
        ulong sectorBytes = hasLongSectors ? 2ul * DoubleWord(117) : AtaCommands.SectorLength;
        int generations = Word(76) == 0xFFFF ? 0 : Word(76) & 0x0E;
        return new AtaIdentity(
            model,
            Text(23, 4),
            sectors > 0 && sectorBytes is >= 512 and <= 65_536 ? sectors * sectorBytes : null,
            CharacteristicsPage.RpmOf(Word(217)),
            HasSmart: Word(82) != 0xFFFF && (Word(82) & 1) != 0,
            IsSmartOn: (Word(85) & 1) != 0,
            generations == 0 ? null : int.Log2(generations),
            generations == 0 ? null : ((Word(77) >> 1) & 7) switch { 1 => 1.5, 2 => 3, 3 => 6, _ => null });

        int Word(int number) => BinaryPrimitives.ReadUInt16LittleEndian(data.AsSpan(2 * number));

        uint DoubleWord(int number) => BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(2 * number));

        // Each word holds two characters, the first in its high byte.
        string? Text(int word, int words) =>
            DeviceText.Clean([.. Enumerable.Range(2 * word, 2 * words).Select(i => data[i ^ 1])]);
    }
}
