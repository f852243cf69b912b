namespace ApplianceAgent.Hal.Tests;

/// <summary>SES pages, written out by hand.</summary>
internal static class SesBuilder
{
    public const byte Slot = 0x17, Supply = 0x02, Fan = 0x03, Thermometer = 0x04, Door = 0x05, Voltage = 0x12, Current = 0x13;

    public static byte[] Page(byte code, byte[] body, byte generation = 0, byte flags = 0) =>
        [code, flags, (byte)((body.Length + 4) >> 8), (byte)(body.Length + 4), 0, 0, 0, generation, .. body];

    public static byte[] Enclosure(byte number, int types, byte id = 1) =>
        [0x11, number, (byte)types, 36, 0x50, 0, 0, 0, 0, 0, 0, id, .. Bench.Ascii($"ACME    SHELF{number,-11}1.0 ")];

    public static byte[] Configuration(params (byte Type, byte Count)[] types) =>
        Page(0x01, [.. Enclosure(0, types.Length), .. types.SelectMany(type => new byte[] { type.Type, type.Count, 0, 0 })]);

    /// <summary>Each element as eight hex digits, the overall ones too.</summary>
    public static byte[] Status(string elements, byte generation = 0) => Page(0x02, Convert.FromHexString(elements.Replace(" ", "", StringComparison.Ordinal)), generation);

    /// <summary>A descriptor of page 0Ah. Its disk's address ends in <paramref name="disk"/>, and 0 is an empty slot.</summary>
    public static byte[] SlotDetail(byte index, byte number, byte disk, byte eiioe = 0) =>
        [0x16, 34, eiioe, index, 1, 0, 0, number, 0x10, 0, 0, 8, .. new byte[8], .. disk == 0 ? new byte[8] : Address(disk), .. new byte[8]];

    public static byte[] Address(byte disk) => [0x50, 0, 0xc5, 0, 0, 0, 1, disk];
}
