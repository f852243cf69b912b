using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>
/// snmpd's configuration, with its includes followed, as snmpd.conf(5) and snmp_config(5) describe it.
/// </summary>
internal sealed class SnmpdConfig
{
    public const string DefaultFile = "/etc/snmp/snmpd.conf";
    private const int MaxFiles = 200, MaxFileBytes = 4 << 20;

    // snmpd also reads these. Users made with net-snmp-create-v3-user are in the first.
    private static readonly string[] UsualFiles =
        ["/usr/share/snmp/snmpd.conf", DefaultFile, "/etc/snmp/snmpd.local.conf"];

    private readonly List<string[]> _lines = [];
    private readonly HashSet<string> _seen = [];

    /// <param name="files">The last is the one in which to make changes.</param>
    public SnmpdConfig(params string[] files)
    {
        MainFile = files.Contains(DefaultFile) ? DefaultFile : files[^1];
        Array.ForEach(files, Read);
    }

    public string MainFile { get; }

    /// <summary>A file that is there and could not be read, so that nothing can be said of what is missing.</summary>
    public string? Unreadable { get; private set; }

    /// <summary>The arguments of each line that has one of these directives, in order.</summary>
    public IEnumerable<string[]> this[params string[] directives] =>
        _lines
            .Where(words => directives.Contains(words[0], StringComparer.OrdinalIgnoreCase))
            .Select(words => words[1..]);

    /// <summary>The files that a running snmpd was told to read, or else the usual ones.</summary>
    public static SnmpdConfig Of(int? process)
    {
        string[] words = Try(() => File.ReadAllText($"/proc/{process}/cmdline"))?.Split('\0') ?? [];
        string[] named =
        [
            .. words.Index().Where(word => word.Item.StartsWith("-c", StringComparison.Ordinal))
                .SelectMany(word => (word.Item.Length > 2 ? word.Item[2..] : words.ElementAtOrDefault(word.Index + 1) ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries))
                .Select(file => Path.IsPathRooted(file) ? file : $"/proc/{process}/cwd/{file}"),
        ];
        return new SnmpdConfig(words.Contains("-C") && named.Length > 0 ? named : [.. UsualFiles, .. named]);
    }

    private static T? Try<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InputException)
        {
            return null;
        }
    }

    private void Read(string file)
    {
        if (_seen.Count >= MaxFiles || !_seen.Add(file) || !Path.Exists(file))
        {
            return;
        }

        string? text = Try(() => TextFile.Read(file, MaxFileBytes));
        Unreadable ??= text is null ? file : null;
        foreach (string line in text?.Split('\n') ?? [])
        {
            string[] words = [.. line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).TakeWhile(word => word[0] != '#').Select(word => word.Trim('"', '\''))];
            switch (words is [string first, string second, ..] ? (first.ToLowerInvariant(), second) : default)
            {
                case ("includefile", string other):
                    Read(Path.Combine(Path.GetDirectoryName(file) ?? "", other));
                    break;
                case ("includedir", string folder):
                    Array.ForEach(
                        [.. Try(() => Directory.GetFiles(folder, "*.conf"))?.Order(StringComparer.Ordinal).ToArray() ?? []],
                        Read);
                    break;
                case (not null, _):
                    _lines.Add(words);
                    break;
            }
        }
    }
}
