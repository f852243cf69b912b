using ApplianceAgent.Model;
using static ApplianceAgent.Agent.Status.Headline;

namespace ApplianceAgent.Agent.Status;

/// <summary>A report for people. Its first line is a Nagios plugin's.</summary>
internal sealed class StatusText(Screen screen)
{
    private const int MaxListed = 48;

    /// <summary>Nagios takes what follows a bar for performance data.</summary>
    public static string Safe(string text) => text.Replace('|', '/');

    public void Write(StatusReport report)
    {
        // Programs read the first word, so even this notice comes after it.
        string notice = report.AgentRunning == false ? "no agent is running; a one-time scan found " : "";
        Cell word = new(PluginOutput.WordOf(report.State), report.State);
        screen.Line(word, " - ", notice, Safe(Headline.Short(report)));
        if (report.Problems.Count > 0)
        {
            screen.Heading("Problems");
        }

        foreach (Problem problem in report.Problems)
        {
            Cell state = problem.State;
            screen.Line(
                "  ",
                state,
                new string(' ', 10 - state.Text.Length),
                Safe($"{problem.Kind} {problem.Name}: {problem.Reason}"));
            screen.Line(Safe($"            at {problem.Place}"));
        }

        Section("Warnings", report.Warnings, warning => [new Cell(Safe(warning), State.Degraded)]);
        Section("Not watched", report.NotWatched, each => [Safe($"{each.Name} at {each.Place}: {each.Reason}")]);
        IEnumerable<ComponentStatus> noted = report.Components
            .Where(each => each.Note is not null)
            .ExceptBy(report.NotWatched.Select(each => each.Key), each => each.Key);
        Section(
            "Notes",
            noted.GroupBy(each => each.Note).ToList(),
            alike => [Safe($"{Subject([.. alike])}: {alike.Key}")]);
        report.Shelves.ForEach(Write);
        Section("Other disks", report.Disks.Where(disk => !disk.Place.StartsWith("shelf ", StringComparison.Ordinal)).ToList(), disk =>
            [disk.State, disk.Model, disk.Serial, Size(disk.Bytes), disk.Celsius is { } celsius ? $"{celsius} C" : "", disk.Place]);
        Section(
            "Arrays",
            report.Arrays,
            array => [array.State, array.Name, array.Level, Size(array.Bytes), array.Progress is { } done ? $"{done}% done" : ""]);
        foreach (IGrouping<string?, ComponentStatus> kind in report.Components.Where(each => each.Section is not null).GroupBy(each => each.Section))
        {
            Section(
                kind.Key!,
                [.. kind],
                each => [each.State, each.Name, Text(each.Measurements), each.Place, each.Detail]);
        }

        report.Libraries.ForEach(Write);
        Section(
            "Tape drives",
            report.TapeDrives,
            drive => [drive.State, drive.Model, drive.Serial, drive.Cartridge, drive.Place, drive.AlertsNote]);
        Section(
            "FC ports",
            report.FcPorts,
            port => [port.State, port.Name, port.PortName, port.Gigabits is { } rate ? $"{rate} Gbit" : "", Count(port.Logins.Count, "login")]);
        Section(
            "Notes on the fabric",
            report.Fabric?.Findings.FindAll(finding => finding.State == State.Ok) ?? [],
            finding => [Safe($"{finding.Name}: {finding.Reason}")]);
        if (report.Lio is { } lio)
        {
            new LioText(screen).Write(lio);
        }

        if (report.Sensors.Count > 0)
        {
            screen.Heading("Sensors");
            Write(report.Sensors);
        }

        screen.Heading($"{report.Host}, as {(report.Source == Observation.FromAgent ? "the running agent saw it" : "scanned")} at {report.ScannedAt.ToLocalTime():yyyy-MM-dd HH:mm:ss}");
    }

    private static string Subject(List<ComponentStatus> alike) =>
        $"{alike[0].Kind} {alike[0].Name}" + (alike.Count == 1 ? "" : $" and {alike.Count - 1} more");

    private static string Size(ulong? bytes) =>
        bytes switch { null => "", >= 1_000_000_000_000 => $"{bytes / 1e12:0.#} TB", >= 1_000_000_000 => $"{bytes / 1e9:0} GB", _ => $"{bytes / 1e6:0} MB" };

    private static string Text(List<Measurement> measurements) => string.Join(", ", measurements.Select(Text));

    private static string Text(Measurement measurement) =>
        measurement switch
        {
            { Name: "size", Unit: "B" } => Size((ulong?)measurement.Value),
            { Unit: "B" } => $"{measurement.Name} {Size((ulong?)measurement.Value)}",
            _ => $"{measurement.Name} {measurement.Value:0.##} {measurement.Unit}".TrimEnd(),
        };

    private void Section<T>(string title, List<T> items, Func<T, Cell[]> row)
    {
        if (items.Count > 0)
        {
            screen.Heading(title);
            screen.Table(items.Select(row));
        }
    }

    private void Write(ShelfStatus shelf)
    {
        screen.Heading($"Shelf {shelf.Name}: ", shelf.State);
        foreach (IGrouping<int?, BayStatus> drawer in shelf.Bays.GroupBy(bay => bay.SubEnclosure))
        {
            if (drawer.Key is not null)
            {
                screen.Line($"  sub-enclosure {drawer.Key}");
            }

            screen.Grid([.. drawer.Select(bay => new Cell($"[{bay.Number,2} {Word(bay),-8}]", bay.State))]);
        }

        Write(shelf.Parts);

        static string Word(BayStatus bay) =>
            bay switch { { State: State.Unused } => "-", { State: State.Unknown, Disk: null } => "?", _ => ((Cell)bay.State).Text };
    }

    private void Write(List<PartStatus> parts) => screen.Grid(
    [
        .. from part in parts
           where part.State != State.Unused
           let reading = part.Value is not { } value ? "" : part.Unit is null ? value == 0 ? "no " : "yes " : $"{value:0.##} {part.Unit} "
           select new Cell($"{part.Name[..Math.Min(part.Name.Length, 32)]}: {reading}{((Cell)part.State).Text}", part.State),
    ]);

    private void Write(LibraryStatus library)
    {
        screen.Heading($"Library {library.Model} {library.Serial}: ", library.State);
        if (library.AlertsNote is { } note)
        {
            screen.Line($"  {note}.");
        }

        if (library.Slots is null)
        {
            screen.Line("  Its contents are not known.");
        }

        foreach (IGrouping<string, SlotStatus> kind in library.Slots?.Where(slot => slot.Kind != "robot" || slot.Full).GroupBy(slot => slot.Kind) ?? [])
        {
            if (kind.Count() <= MaxListed)
            {
                screen.Grid([.. kind.Select(slot => new Cell($"[{slot.Kind,-5} {slot.Number,2} {slot.Barcode ?? (slot.Full ? "no label" : "-"),-8}]", slot.Full ? null : State.Unused))]);
                continue;
            }

            screen.Line($"  {kind.Count(slot => slot.Full)} of {Count(kind.Count(), kind.Key)} are full (#); --json has their barcodes");
            screen.Table(kind.Chunk(50).Select(row => new Cell[] { $"{row[0].Number}", string.Join(' ', row.Select(slot => slot.Full ? '#' : '.').Chunk(10).Select(ten => new string(ten))) }));
        }
    }
}
