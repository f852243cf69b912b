using System.Globalization;

namespace ApplianceAgent.Model;

/// <summary>The kernel's HOST:CHANNEL:TARGET:LUN. It can change at any boot or re-plug.</summary>
public readonly record struct ScsiAddress(uint Host, uint Channel, uint Target, ulong Lun)
{
    public (uint, uint, uint, ulong) SortKey => (Host, Channel, Target, Lun);

    public override string ToString() => ToString(':');

    public string ToString(char separator) => $"{Host}{separator}{Channel}{separator}{Target}{separator}{Lun}";

    public static ScsiAddress? Parse(string text, char separator = ':') =>
        text.Split(separator) is [string host, string channel, string target, string lun]
        && Number(host) is <= uint.MaxValue and ulong h
        && Number(channel) is <= uint.MaxValue and ulong c
        && Number(target) is <= uint.MaxValue and ulong t
        && Number(lun) is ulong l
            ? new ScsiAddress((uint)h, (uint)c, (uint)t, l)
            : null;

    private static ulong? Number(string text) =>
        ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong number) ? number : null;
}
