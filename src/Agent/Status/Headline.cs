using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

/// <summary>A report in one line: its most severe problem, or else what the machine has.</summary>
internal static class Headline
{
    /// <summary>For text that lists the places below. Only a part needs its own: every shelf has a "PSU 2".</summary>
    public static string Short(StatusReport report) => Describe(
        report, needsPlace: problem => problem.Kind == ComponentKind.Part.Noun && problem.Place != Board.ThisMachine);

    /// <summary>For an alert, which may be all that its reader sees.</summary>
    public static string WithPlace(StatusReport report) =>
        Describe(report, needsPlace: problem => problem.Place != Board.ThisMachine);

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    private static string Describe(StatusReport report, Func<Problem, bool> needsPlace)
    {
        if (report.Problems is not [Problem worst, .. var rest])
        {
            return string.Join(
                ", ",
                Count(report.Disks.Count, "disk"),
                Count(report.Arrays.Count, "array"),
                Count(report.TapeDrives.Count, "tape drive"),
                Count(report.FcPorts.Count, "FC port"));
        }

        string place = needsPlace(worst) ? $" at {worst.Place}" : "";
        string more = rest.Count == 0 ? "" : $" (and {Count(rest.Count, "more problem")})";
        return $"{worst.Kind} {worst.Name}{place}: {worst.Reason}{more}";
    }
}
