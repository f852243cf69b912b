using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

/// <summary>Measurements as Checkmk's metrics, NAME=VALUE. They have no unit, so the name tells it.</summary>
internal static class CheckmkMetrics
{
    public static IEnumerable<string> Of(ComponentStatus component) => component.Measurements
        .Where(measurement => measurement.Value is { } value && double.IsFinite(value))
        .DistinctBy(NameOf)
        .Select(measurement => $"{NameOf(measurement)}={measurement.Value:0.###}");

    private static string NameOf(Measurement measurement) => measurement switch
    {
        // Checkmk knows these names, and draws their graphs with the right unit.
        { Name: "reading" or "temperature", Unit: "C" } => "temp",
        { Name: "reading", Unit: "rpm" } => "fan",
        { Name: "reading", Unit: "V" } => "voltage",
        { Name: "reading", Unit: "A" } => "current",
        { Name: "reading", Unit: "W" } => "power",
        _ => AsIdentifier($"{measurement.Name} {Spell(measurement.Unit)}".Trim()),
    };

    private static string? Spell(string? unit) => unit switch
    {
        "B" => "bytes",
        "%" => "percent",
        "h" => "hours",
        _ => unit,
    };

    private static string AsIdentifier(string words) =>
        string.Concat(words.ToLowerInvariant().Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
}
