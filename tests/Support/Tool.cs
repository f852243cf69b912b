using System.Collections.Concurrent;
using System.Diagnostics;

namespace ApplianceAgent.Tests.Support;

/// <summary>Another program, with its output collected. Disposing kills it.</summary>
internal sealed class Tool : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new(), _errors = new();
    private readonly Thread[] _readers;

    public Tool(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null)
    {
        string path = File.Exists($"/usr/sbin/{program}") ? $"/usr/sbin/{program}" : program;
        ProcessStartInfo start = new(path, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _readers = [Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _errors)];
    }

    public string Output => string.Join('\n', _output);

    public string Errors => string.Join('\n', _errors);

    public int ExitCode => _process.ExitCode;

    public static Tool Run(string program, params IEnumerable<string> arguments) => new Tool(program, arguments).Finish();

    public Tool Finish()
    {
        if (!_process.WaitForExit(Wait.Limit))
        {
            Dispose();
            Assert.Fail($"{_process.StartInfo.FileName} did not end");
        }

        Array.ForEach(_readers, reader => reader.Join());
        return this;
    }

    public void Signal(string name) => Run("sh", "-c", $"kill -{name} {_process.Id}");

    public Tool Terminate()
    {
        Signal("TERM");
        return Finish();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    // Threads of their own, because the tests block the pool's.
    private static Thread Collect(StreamReader stream, ConcurrentQueue<string> lines)
    {
        Thread reader = new(() =>
        {
            while (stream.ReadLine() is { } line)
            {
                lines.Enqueue(line);
            }
        });
        reader.Start();
        return reader;
    }
}
