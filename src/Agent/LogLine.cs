using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace ApplianceAgent.Agent;

/// <summary>The log: one line an event on standard error, as "level: message".</summary>
internal sealed class LogLine() : ConsoleFormatter(FormatterName)
{
    private const string FormatterName = "line";

    public static ILoggerFactory CreateFactory(LogLevel level) => LoggerFactory.Create(builder =>
    {
        builder.Services.AddSingleton<ConsoleFormatter>(new LogLine());
        builder.SetMinimumLevel(level).AddConsole(options =>
        {
            options.FormatterName = FormatterName;
            options.LogToStandardErrorThreshold = LogLevel.Trace;

            // A reader that has stopped must not stop the agent.
            options.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });
    });

    /// <summary>The text with nothing in it that could start a line or steer a terminal.</summary>
    public static string Harmless(string text) => string.Concat(text.Select(character => char.IsControl(character) ? '?' : character));

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        string level = logEntry.LogLevel switch { >= LogLevel.Error => "error", LogLevel.Warning => "warning", _ => "info" };
        string cause = logEntry.Exception is null ? "" : $": {logEntry.Exception.Message}";
        textWriter.WriteLine($"{level}: {Harmless(logEntry.Formatter(logEntry.State, logEntry.Exception) + cause)}");
    }
}
