using System.ComponentModel;
using System.Diagnostics;

namespace ApplianceAgent.Fabric.Snmp;

/// <summary>
/// Walks a switch with net-snmp's tools, which take the version and the credentials from their own files.
/// </summary>
internal sealed class NetSnmpAgent(string host, TimeSpan timeout) : ISwitchAgent, IDisposable
{
    private const int MaxColumnValues = 50_000, MaxBytes = 32 << 20, MaxComplaint = 16 << 10;

    /// <summary>
    /// Real switches give some tables out of order, hence -Cc. The long options outrank whatever snmp.conf says about
    /// printing, and keep the tools from writing a file.
    /// </summary>
    private static readonly string[] Options =
    [
        "-Cc", "-m", "", "-M", "/dev/null", "-Ox", "-Le", "--oidOutputFormat=4", "--quickPrinting=0", "--printValueOnly=0", "--numericTimeticks=0", "--hexOutputLength=0",
        "--printHexText=0", "--escapeQuotes=0", "--dontBreakdownOids=1", "--dumpPacket=0", "--noPersistentSave=1",
    ];

    private readonly long _start = Stopwatch.GetTimestamp();
    private HostFile? _hostFile;
    private bool _isVersion1, _hasAnswered;
    private int _bytes;

    public List<Variable> Walk(SwitchObject what)
    {
        string tool = _isVersion1 ? "snmpwalk" : "snmpbulkwalk";
        (List<Variable> variables, int exitCode, string complaint) = Run(tool, what);
        if (!_isVersion1 && complaint.Contains("V2 PDU on V1 session", StringComparison.Ordinal))
        {
            _isVersion1 = true;
            return Walk(what);
        }

        _hasAnswered |= exitCode == 0;
        return exitCode == 0 ? variables
            : _hasAnswered && complaint.Contains("Timeout", StringComparison.Ordinal)
                ? throw new SwitchException($"it stopped answering at {what.Name}; if it is slow, raise 'timeout' in snmp.conf")
            : throw Complaints.Explain(complaint, what) ?? new SwitchException($"{tool} ended with {exitCode}; run '{tool} {host}' to see why");
    }

    public void Dispose() => _hostFile?.Dispose();

    /// <summary>Reads on to the end, so that the tool never blocks on its error output.</summary>
    private static string ReadStart(StreamReader stream)
    {
        char[] start = new char[MaxComplaint];
        int length = stream.ReadBlock(start);
        stream.BaseStream.CopyTo(Stream.Null);
        return new string(start, 0, length);
    }

    private static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private (List<Variable> Variables, int ExitCode, string Complaint) Run(string tool, SwitchObject what)
    {
        using Process walk = Start(tool, what);
        Task<string> complaint = OnOwnThread(() => ReadStart(walk.StandardError));
        Task<List<Variable>> variables = OnOwnThread(() => Read(walk.StandardOutput, what));
        bool isInTime = Task.WaitAny([variables], Left()) == 0 && (variables.IsFaulted || walk.WaitForExit(Left()));
        walk.Kill(entireProcessTree: true);
        walk.WaitForExit();
        return isInTime
            ? (variables.GetAwaiter().GetResult(), walk.ExitCode, complaint.Result)
            : throw new SwitchException($"it was not read within {timeout.TotalSeconds:0.#} s (fabric.timeout), and had got to {what.Name}");

        TimeSpan Left() => TimeSpan.FromTicks(Math.Max(0, (timeout - Stopwatch.GetElapsedTime(_start)).Ticks));
    }

    private Process Start(string tool, SwitchObject what)
    {
        ProcessStartInfo start = new(tool, [.. Options, "--", host, $".{what.Oid}"]) { RedirectStandardOutput = true, RedirectStandardError = true };
        (_hostFile ??= new HostFile(host)).AddTo(start.Environment);
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new SwitchException($"{tool} cannot be started (error {error.NativeErrorCode}). Install net-snmp's tools (the package snmp or net-snmp-utils)");
        }
    }

    /// <summary>No line is longer than three characters for each octet of a datagram.</summary>
    private List<Variable> Read(StreamReader output, SwitchObject what)
    {
        List<Variable> variables = [];
        for (int lines = 1; output.ReadLine() is { } line; lines++)
        {
            _bytes += line.Length;
            if (lines > MaxColumnValues || _bytes > MaxBytes)
            {
                throw new SwitchException(
                    $"it answers without end: {what.Name} passes the limit of {MaxColumnValues} rows, or of {MaxBytes >> 20} MiB in all", endsReading: _bytes > MaxBytes);
            }

            if (WalkLine.Parse(line, what) is { } variable)
            {
                variables.Add(variable);
            }
        }

        return variables;
    }
}
