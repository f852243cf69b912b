using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Status;

/// <summary>A report as the one line of a monitoring plugin: STATE - text | performance data.</summary>
internal static class NagiosLine
{
    /// <summary>NRPE's version 2 carries 1,024 bytes, and the performance data must fit after the text.</summary>
    private const int MaxTextLength = 800;

    public static string Of(StatusReport report)
    {
        string line = Start(report.State, Headline.WithPlace(report));

        // The fields are value;warning;critical;minimum. The agent decides the state, so there are no thresholds.
        IEnumerable<string> figures = PluginOutput.Totals(report).Select(total => $"{total.Name}={total.Value};;;0");
        string performance = string.Join(' ', figures);
        return performance.Length == 0 ? line : $"{line} | {performance}";
    }

    public static string OfError(string message) => Start(State.Unknown, message);

    private static string Start(State state, string text) =>
        $"{PluginOutput.WordOf(state)} - {Spelling.Shorten(PluginOutput.Plain(text), MaxTextLength)}";
}
