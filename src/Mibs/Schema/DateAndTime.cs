namespace ApplianceAgent.Mibs.Schema;

public static class DateAndTime
{
    /// <summary>RFC 2579's long form, with the offset from UTC, which LibreNMS needs.</summary>
    public static byte[] Of(DateTimeOffset time) =>
    [
        (byte)(time.Year >> 8), (byte)time.Year, (byte)time.Month, (byte)time.Day,
        (byte)time.Hour, (byte)time.Minute, (byte)time.Second, (byte)(time.Millisecond / 100),
        (byte)(time.Offset < TimeSpan.Zero ? '-' : '+'), (byte)Math.Abs(time.Offset.Hours), (byte)Math.Abs(time.Offset.Minutes),
    ];
}
