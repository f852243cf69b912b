using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Snmpd;

/// <summary>
/// snmpd's configuration, with its includes followed, as snmpd.conf(5) and snmp_config(5) describe it.
/// </summary>
internal sealed partial class SnmpdConfig
{
    public const string DefaultFile = "/etc/snmp/snmpd.conf", LocalFile = "/etc/snmp/snmpd.local.conf";
    public const int TrapPort = 162;

    private const int MaxFiles = 200, MaxFileBytes = 4 << 20;

    // snmpd also reads these. Users made with net-snmp-create-v3-user are in the first.
    private static readonly string[] UsualFiles = ["/usr/share/snmp/snmpd.conf", DefaultFile, LocalFile];

    // The options of snmpd, and of its sink directives, that take a value.
    private static readonly string[] SnmpdOptions = ["-c", "-g", "-I", "-m", "-M", "-n", "-p", "-u", "-x", "-Lf"];
    private static readonly string[] SinkOptions = ["-profile", "-name", "-tag", "-s"];

    private readonly List<string[]> _lines = [];
    private readonly HashSet<string> _seen = [];
    private readonly string[] _files;
    private readonly string[] _commandAddresses;

    /// <param name="files">The last is the one in which to make changes.</param>
    public SnmpdConfig(params string[] files)
        : this(files, commandAddresses: [], leftOut: null)
    {
    }

    private SnmpdConfig(string[] files, string[] commandAddresses, string? leftOut)
    {
        _files = files;
        _commandAddresses = commandAddresses;
        _seen.Add(leftOut ?? "");
        MainFile = files.Contains(DefaultFile) ? DefaultFile : files[^1];
        Array.ForEach(files, Read);
    }

    public string MainFile { get; }

    /// <summary>Whether snmpd also reads <see cref="LocalFile"/>, if that is there.</summary>
    public bool ReadsLocalFile => _files.Contains(LocalFile);

    /// <summary>Those that are there.</summary>
    public List<string> Files { get; } = [];

    /// <summary>The folders whose .conf files it reads.</summary>
    public List<string> IncludedFolders { get; } = [];

    /// <summary>A file that is there and could not be read, so that nothing can be said of what is missing.</summary>
    public string? Unreadable { get; private set; }

    public bool IsMaster =>
        this["master"].Any(words => words[0].ToLowerInvariant() is "agentx" or "all" or "yes" or "on");

    public bool HasAddresses => _commandAddresses.Length > 0 || this["agentaddress"].Any();

    /// <summary>Those for UDP.</summary>
    public IEnumerable<HostAndPort> Addresses =>
        AllAddresses.Select(address => HostAndPort.Parse(address, Listeners.UsualPort)).OfType<HostAndPort>();

    /// <summary>Whether it listens on the network over another transport than UDP.</summary>
    public bool ListensOtherwise =>
        AllAddresses.Any(address => HostAndPort.ParseOther(address, Listeners.UsualPort) is { IsLoopback: false });

    public bool HasTrapDestination => this["trapsink", "trap2sink", "informsink", "trapsess", "targetAddr"].Any();

    /// <summary>Those for UDP.</summary>
    public IEnumerable<HostAndPort> TrapDestinations => this["trapsink", "trap2sink", "informsink"]
        .Select(words => Operands(words, SinkOptions).FirstOrDefault(""))
        .Concat(this["trapsess"].Select(words => words[^1]))
        .Select(address => HostAndPort.Parse(address, TrapPort))
        .OfType<HostAndPort>();

    private IEnumerable<string> AllAddresses => this["agentaddress"]
        .Select(string.Concat)
        .Concat(_commandAddresses)
        .SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The arguments of each line that has one of these directives, in order.</summary>
    public IEnumerable<string[]> this[params string[] directives] =>
        _lines
            .Where(words => directives.Contains(words[0], StringComparer.OrdinalIgnoreCase))
            .Select(words => words[1..]);

    /// <summary>The files that a running snmpd was told to read, or else the usual ones.</summary>
    /// <param name="file">To be read in their place.</param>
    /// <exception cref="InputException">There is no such file.</exception>
    public static SnmpdConfig Of(int? process, string? file = null)
    {
        if (file is not null && !File.Exists(file))
        {
            throw new InputException($"{file}: no such file");
        }

        string[] words = Try(() => File.ReadAllText($"/proc/{process}/cmdline"))?.TrimEnd('\0').Split('\0') ?? [];
        string folder = $"/proc/{process}/cwd";
        string[] named =
        [
            .. from word in words.Index()
               where word.Item.StartsWith("-c", StringComparison.Ordinal)
               let list = word.Item.Length > 2 ? word.Item[2..] : words.ElementAtOrDefault(word.Index + 1) ?? ""
               from name in list.Split(',', StringSplitOptions.RemoveEmptyEntries)
               select Path.Combine(Try(() => new FileInfo(folder).LinkTarget ?? folder) ?? folder, name),
        ];
        string[] files = file is not null ? [Path.GetFullPath(file)]
            : words.Contains("-C") && named.Length > 0 ? named
            : [.. UsualFiles, .. named];
        IEnumerable<string> operands = Operands([.. words.Skip(1)], SnmpdOptions);
        return new SnmpdConfig(files, [.. operands.Where(word => LooksLikeAddress().IsMatch(word))], leftOut: null);
    }

    /// <summary>The same files as they are now, but for one.</summary>
    public SnmpdConfig Without(string file) => new(_files, _commandAddresses, file);

    public SnmpdConfig Reread() => new(_files, _commandAddresses, leftOut: null);

    [GeneratedRegex("""
        "(?<word>(\\.|[^"\\])*)"|'(?<word>(\\.|[^'\\])*)'|(?<comment>#.*)|(?<word>\S+)
        """, RegexOptions.ExplicitCapture)]
    private static partial Regex Word();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    /// <summary>What -L and other options take, such as "d" and "0-4", does not.</summary>
    [GeneratedRegex(@"[:.]|^\d\d+$|^localhost")]
    private static partial Regex LooksLikeAddress();

    private static string[] Split(string line) =>
    [
        .. from match in Word().Matches(line)
           where !match.Groups["comment"].Success
           select Escape().Replace(match.Groups["word"].Value, "$1"),
    ];

    private static IEnumerable<string> Operands(string[] words, string[] optionsWithValue) =>
        words.Where((word, at) => !word.StartsWith('-') && (at == 0 || !optionsWithValue.Contains(words[at - 1])));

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

        Files.Add(file);
        string? text = Try(() => TextFile.Read(file, MaxFileBytes));
        Unreadable ??= text is null ? file : null;
        foreach (string[] words in (text ?? "").Split('\n').Select(Split))
        {
            switch (words is [string first, string second, ..] ? (first.ToLowerInvariant(), second) : default)
            {
                case ("includefile", string other):
                    Read(Path.Combine(Path.GetDirectoryName(file) ?? "", other));
                    break;
                case ("includedir", string folder):
                    ReadFolder(folder);
                    break;
                case (not null, _):
                    _lines.Add(words);
                    break;
            }
        }
    }

    private void ReadFolder(string folder)
    {
        IncludedFolders.Add(folder);
        foreach (string file in (Try(() => Directory.GetFiles(folder, "*.conf")) ?? []).Order(StringComparer.Ordinal))
        {
            Read(Path.Combine(folder, Path.GetFileName(file)));
        }
    }
}
