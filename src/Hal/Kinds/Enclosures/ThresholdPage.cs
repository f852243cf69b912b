using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Enclosures;

/// <summary>Page 05h (SES-4, 6.1.9). A threshold of 0 is not set.</summary>
internal static class ThresholdPage
{
    public const byte Code = 0x05;

    public static Thresholds? Decode(SesType type, ReadOnlySpan<byte> element) => !element.ContainsAnyExcept((byte)0) ? null : type switch
    {
        SesType.Temperature =>
            new(
                StatusPage.Celsius(element[0]),
                StatusPage.Celsius(element[1]),
                StatusPage.Celsius(element[2]),
                StatusPage.Celsius(element[3])),
        SesType.Voltage =>
            new(Percent(element[0]), Percent(element[1]), Percent(element[2]), Percent(element[3]), ArePercent: true),
        SesType.Current => new(Percent(element[0]), Percent(element[1]), ArePercent: true),
        _ => null,
    };

    private static double? Percent(byte halves) => halves == 0 ? null : halves / 2.0;
}
