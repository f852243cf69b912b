using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;

namespace ApplianceAgent.Agent.Hosting;

/// <summary>
/// The log: one line an event on standard error, as "level: message". The journal gets the level as a priority.
/// </summary>
internal sealed class LogLine() : ConsoleFormatter(FormatterName)
{
    private const string FormatterName = "line";

    // systemd names the stream as DEVICE:INODE. Its process cannot be looked for, as the sandbox hides it.
    private readonly bool _isJournal = Environment.GetEnvironmentVariable("JOURNAL_STREAM")?.Split(':') is [_, string inode]
        && new FileInfo("/proc/self/fd/2").LinkTarget == $"socket:[{inode}]";

    /// <summary>Put together by hand, to keep the builder's dependency injection out of the binary.</summary>
    public static ILoggerFactory CreateFactory(Func<LogLevel> least)
    {
        LoggerFactory factory = new([], new LoggerFilterOptions().AddFilter(level => level >= least()));

        // The factory disposes, and so flushes, only the providers that were added to it.
        factory.AddProvider(new ConsoleLoggerProvider(new FixedOptions(), [new LogLine()]));
        return factory;
    }

    /// <summary>The text with nothing in it that could start a line or steer a terminal.</summary>
    public static string Harmless(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? '?' : character));

    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        (string word, string priority) = logEntry.LogLevel switch { >= LogLevel.Error => ("error: ", "<3>"), LogLevel.Warning => ("warning: ", "<4>"), _ => ("info: ", "<6>") };
        string cause = logEntry.Exception is null ? "" : $": {logEntry.Exception.Message}";
        textWriter.WriteLine((_isJournal ? priority : word) + Harmless(logEntry.Formatter(logEntry.State, logEntry.Exception) + cause));
    }

    private sealed class FixedOptions : IOptionsMonitor<ConsoleLoggerOptions>
    {
        public ConsoleLoggerOptions CurrentValue { get; } = new()
        {
            FormatterName = FormatterName,
            LogToStandardErrorThreshold = LogLevel.Trace,

            // A reader that has stopped must not stop the agent.
            QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite,
        };

        public ConsoleLoggerOptions Get(string? name) => CurrentValue;

        public IDisposable? OnChange(Action<ConsoleLoggerOptions, string?> listener) => null;
    }
}
