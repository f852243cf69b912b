using System.Text;

namespace ApplianceAgent.Mibs.Alarm;

/// <summary>alarmActiveDescription: "STATE: KIND NAME at PLACE: REASON", in the words of status.</summary>
internal static class AlarmText
{
    private const int MaxOctets = 255;
    private const string Ellipsis = "...";

    // A place starts with its shelf and bay, and this much of it is worth more than the end of a long reason.
    private const int ShortestPlace = 64;
    private const int LongestSubject = 100;

    public static string WordOf(Severity severity) => severity switch
    {
        Severity.Cleared => "cleared",
        Severity.Critical => "failed",
        Severity.Major or Severity.Minor => "degraded",
        _ => "unknown",
    };

    public static string OfActive(ActiveAlarm alarm) => Fit(WordOf(alarm.Severity), alarm, alarm.Reason);

    public static string OfCleared(ActiveAlarm alarm) =>
        Fit(WordOf(Severity.Cleared), alarm, $"it was {WordOf(alarm.Severity)} ({alarm.Reason})");

    /// <summary>The place is cut before the reason.</summary>
    private static string Fit(string state, ActiveAlarm alarm, string reason)
    {
        string head = $"{state}: {Cut(alarm.Subject, LongestSubject)} at ";
        string tail = $": {reason}";
        int roomForPlace = MaxOctets - Encoding.UTF8.GetByteCount(head + tail);
        return Cut(head + Cut(alarm.Place, Math.Max(roomForPlace, ShortestPlace)) + tail, MaxOctets);
    }

    /// <summary>
    /// Control characters and broken surrogates go too: a receiver may write this to a log or a terminal.
    /// </summary>
    private static string Cut(string text, int octets)
    {
        int room = Encoding.UTF8.GetByteCount(text) <= octets ? octets : octets - Ellipsis.Length;
        StringBuilder kept = new();
        foreach (Rune rune in text.EnumerateRunes())
        {
            room -= rune.Utf8SequenceLength;
            if (room < 0)
            {
                return kept + Ellipsis;
            }

            kept.Append(Rune.IsControl(rune) ? "?" : $"{rune}");
        }

        return $"{kept}";
    }
}
