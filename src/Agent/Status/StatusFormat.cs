using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Status;

internal enum StatusFormat
{
    Text,
    Json,
    Nagios,
    Checkmk,
}

/// <summary>The values of --format.</summary>
internal static class StatusFormats
{
    private static readonly OrderedDictionary<string, StatusFormat> ByName = new(StringComparer.OrdinalIgnoreCase)
    {
        ["text"] = StatusFormat.Text,
        ["json"] = StatusFormat.Json,
        ["nagios"] = StatusFormat.Nagios,
        ["checkmk"] = StatusFormat.Checkmk,
    };

    public static IEnumerable<string> Names => ByName.Keys;

    public static StatusFormat? Find(string? name) =>
        name is not null && ByName.TryGetValue(name, out StatusFormat format) ? format : null;

    /// <param name="name">The value of --format, if it is given.</param>
    /// <exception cref="InputException">There is no such format, or --json asks for another.</exception>
    public static StatusFormat Choose(string? name, bool hasJsonFlag)
    {
        if (name is null)
        {
            return hasJsonFlag ? StatusFormat.Json : StatusFormat.Text;
        }

        if (Find(name) is not { } format)
        {
            string takes = $"Give one of {string.Join(", ", Names)}.";
            string? suggestion = Spelling.Suggest(Spelling.Nearest(name, Names));
            throw new InputException($"--format: bad value '{Spelling.Shorten(name)}'. {takes} {suggestion}".TrimEnd());
        }

        return hasJsonFlag && format != StatusFormat.Json
            ? throw new InputException($"give --json or --format {name}, not both")
            : format;
    }
}
