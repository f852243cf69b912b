using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Sensors;

/// <summary>A serial UPS. One bad or missing reply changes nothing; when they go on, it turns unknown.</summary>
internal sealed class UpsProbe
{
    private readonly PollContext _context;
    private readonly BackgroundReading<State> _reading;

    public UpsProbe(PollContext context, string port)
    {
        _context = context;
        Port = port;
        _reading = new BackgroundReading<State>(context, Ask, () => context.Options.Interval);
    }

    public string Port { get; }

    public Action? Prepare() => _reading.Prepare();

    public Ups Read()
    {
        State state = _reading.Last ?? new State();
        Sampling sampling = new(state.HeardAt, _context.Options.Interval);
        if (state is { Status: { } status, HeardAt: { } heardAt }
            && _reading.Trouble is null
            && !(state.Misses > 1 && _context.IsStale(heardAt)))
        {
            return new Ups(Port, status.Health, status.IsOnBattery, status.IsBatteryLow, status.Describe(), sampling);
        }

        Health health = state.Trouble ?? _reading.Trouble ?? Health.FirstReading;
        return new Ups(
            Port,
            health,
            null,
            null,
            [.. state.Status?.Describe().Select(sensor => sensor.Forget(health.Reason)) ?? []],
            sampling);
    }

    private State Ask()
    {
        State before = _reading.Last ?? new State();
        PeripheralReply reply = _context.Peripherals.Ask(new UpsRequest(Port));
        return MegatecStatus.Decode(reply.Data) is { } status
            ? new State(status, _context.Now)
            : before with { Misses = before.Misses + 1, Trouble = Health.Unknown(reply.Trouble ?? "its answer is not a Megatec status", reply.Cause) };
    }

    private sealed record State(
        MegatecStatus? Status = null, long? HeardAt = null, int Misses = 0, Health? Trouble = null);
}
