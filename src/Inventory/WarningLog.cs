namespace ApplianceAgent.Model;

/// <summary>The agent's own warnings, each logged once however many polls meet it. Thread-safe.</summary>
public sealed class WarningLog(Action<string> write)
{
    // Devices come and go for years; past this many the memory starts again.
    private const int MaxRemembered = 20_000;

    private readonly HashSet<string> _reported = [];

    /// <param name="message">What is wrong and, if it is known, the fix.</param>
    /// <param name="kind">Warnings of one kind are logged once in all. By default each message is its own kind.</param>
    public void Report(string message, string? kind = null)
    {
        lock (_reported)
        {
            if (_reported.Count >= MaxRemembered)
            {
                _reported.Clear();
            }

            if (!_reported.Add(kind ?? message))
            {
                return;
            }
        }

        write(message);
    }

    /// <summary>For an event that matters each time that it happens.</summary>
    public void ReportAlways(string message) => write(message);
}
