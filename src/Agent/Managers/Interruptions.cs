using System.Runtime.InteropServices;

namespace ApplianceAgent.Agent.Managers;

/// <summary>While it lasts, Ctrl-C, a lost terminal or a kill cannot end the command half way.</summary>
internal sealed class Interruptions : IDisposable
{
    private static readonly PosixSignal[] Signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];

    private readonly CancellationTokenSource _source = new();
    private readonly List<PosixSignalRegistration> _handlers;

    public Interruptions() => _handlers = [.. Signals.Select(signal => PosixSignalRegistration.Create(signal, Note))];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        _handlers.ForEach(handler => handler.Dispose());
        _source.Dispose();
    }

    private void Note(PosixSignalContext context)
    {
        context.Cancel = true;
        _source.Cancel();
    }
}
