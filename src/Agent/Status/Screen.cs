using ApplianceAgent.Agent.Hosting;

namespace ApplianceAgent.Agent.Status;

/// <summary>A piece of a line. Its colour only ever repeats what its text says.</summary>
internal readonly record struct Cell(string Text, State? Colour = null)
{
    public static implicit operator Cell(string? text) => new(text ?? "");

    public static implicit operator Cell(State state) =>
        new(state == State.Ok ? "ok" : state == State.Unused ? "unused" : $"{state}".ToUpperInvariant(), state);
}

/// <summary>
/// Lines, aligned columns and grids. No line is wrapped, so that the output suits grep and a monitoring system.
/// </summary>
internal sealed class Screen(TextWriter output, bool hasColour, int width)
{
    private const int DefaultWidth = 100;

    public static Screen For(TextWriter output)
    {
        bool isTerminal = !Console.IsOutputRedirected;
        bool wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Screen(
            output,
            isTerminal && wantsColour,
            isTerminal && Console.WindowWidth > 20 ? Console.WindowWidth : DefaultWidth);
    }

    public void Line(params IEnumerable<Cell> cells) => output.WriteLine(string.Concat(cells.Select(Paint)).TrimEnd());

    public void Heading(params Cell[] cells)
    {
        Line();
        Line(cells);
    }

    public void Table(IEnumerable<Cell[]> rows)
    {
        List<Cell[]> all = [.. rows];
        int[] widths = [.. Enumerable.Range(0, all.Select(row => row.Length).DefaultIfEmpty().Max()).Select(column => all.Max(row => row.ElementAtOrDefault(column).Text?.Length ?? 0))];
        all.ForEach(row => Line(row.SelectMany((cell, column) => new Cell[] { widths[column] == 0 ? "" : "  ", cell, new string(' ', widths[column] - cell.Text.Length) })));
    }

    /// <summary>As many to a line as fit, in rows such as shelves have.</summary>
    public void Grid(List<Cell> cells) =>
        Table(cells.Chunk((width / (cells.Select(cell => cell.Text.Length).DefaultIfEmpty().Max() + 2)) switch { >= 12 => 12, >= 6 => 6, >= 4 => 4, int fit => Math.Max(1, fit) }));

    private string Paint(Cell cell)
    {
        int? code = cell.Colour switch { State.Ok => 32, State.Degraded => 33, State.Failed => 31, State.Unknown => 35, State.Unused => 2, _ => null };
        return hasColour && code is not null
            ? $"\e[{code}m{LogLine.Harmless(cell.Text)}\e[0m"
            : LogLine.Harmless(cell.Text);
    }
}
