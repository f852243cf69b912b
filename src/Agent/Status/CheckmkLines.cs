using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

/// <summary>A report as Checkmk's local checks, a service to a line: STATE "name" metrics text.</summary>
internal sealed class CheckmkLines(StatusReport report)
{
    private const string NoMetrics = "-";

    private readonly ILookup<string?, Problem> _problems = report.Problems.ToLookup(problem => problem.Key);
    private readonly ILookup<string, NotWatched> _notWatched = report.NotWatched.ToLookup(each => each.Key);

    public static string OfError(string message) => Line(State.Unknown, CheckmkNames.Overall, [], message);

    /// <summary>The whole machine comes first.</summary>
    public IEnumerable<string> List()
    {
        IEnumerable<string> totals = PluginOutput.Totals(report).Select(total => $"{total.Name}={total.Value}");
        yield return Line(report.State, CheckmkNames.Overall, totals, Headline.WithPlace(report));

        ILookup<string?, ComponentStatus> findings = report.Components.ToLookup(ServiceOfFinding);
        List<ComponentStatus> services = [.. findings[null], .. Switches()];
        Dictionary<string, string> names = CheckmkNames.ByKey(services);
        foreach (ComponentStatus service in services)
        {
            IEnumerable<Problem> ofFindings = findings[service.Key].SelectMany(finding => _problems[finding.Key]);
            List<Problem> problems = [.. _problems[service.Key], .. ofFindings];
            (State state, string text) = problems.Count > 0 ? Describe(problems) : DescribeWithoutProblem(service);
            string place = service.Place == Board.ThisMachine ? "" : $" ({service.Place})";
            yield return Line(state, names[service.Key], CheckmkMetrics.Of(service), text + place);
        }
    }

    private static string Line(State state, string name, IEnumerable<string> metrics, string text)
    {
        string joined = string.Join('|', metrics.DefaultIfEmpty(NoMetrics));
        return $"{(int)PluginOutput.CodeOf(state)} \"{name}\" {joined} {PluginOutput.Plain(text)}";
    }

    /// <summary>
    /// The key of the port or switch that a finding of the fabric is about; null for any other component. A finding
    /// exists only while it holds, so a service of its own would not have been discovered in time to alert.
    /// </summary>
    private static string? ServiceOfFinding(ComponentStatus component) => component.Kind switch
    {
        Problem.PathKind => component.Parent,
        Problem.SwitchKind => KeyOfSwitch(component.Name),
        _ => null,
    };

    private static string KeyOfSwitch(string host) => $"{Problem.SwitchKind} {host}";

    private static (State, string) Describe(List<Problem> problems)
    {
        State worst = problems.Max(problem => problem.State);
        string reasons = string.Join("; ", problems.Select(problem => problem.Reason));
        return (worst, $"{WordOf(worst)}: {reasons}");
    }

    private static string WordOf(State state) => $"{state}".ToLowerInvariant();

    private IEnumerable<ComponentStatus> Switches() =>
        from device in report.Fabric?.Switches ?? []
        select new ComponentStatus(
            KeyOfSwitch(device.Host), Problem.SwitchKind, device.Host, Board.ThisMachine, null, State.Ok, null, []);

    private (State, string) DescribeWithoutProblem(ComponentStatus component)
    {
        if (_notWatched[component.Key].FirstOrDefault() is { } notWatched)
        {
            return (State.Ok, $"not watched: {notWatched.Reason}");
        }

        string? remark = component.Note ?? component.Detail;
        string text = remark is null ? WordOf(component.State) : $"{WordOf(component.State)}: {remark}";

        // A sensor that is not wired is no cause for an alert. One in a shelf that has fallen silent must not look OK.
        bool isCutOff = component is { Note: null, Parent: not null }
            && _problems[component.Parent].Any(problem => problem.State != State.Degraded);
        bool isHarmless = component.State == State.Unknown && !isCutOff;
        return (isHarmless ? State.Ok : component.State, text);
    }
}
