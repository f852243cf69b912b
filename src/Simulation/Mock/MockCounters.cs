namespace ApplianceAgent.Simulation.Mock;

/// <summary>
/// Counts that grow at a load's rate, as if the machine had been up for an hour when the mock started.
/// </summary>
internal sealed class MockCounters(TimeProvider time)
{
    private readonly long _startedAt = time.GetTimestamp();

    public double Seconds => 3600 + time.GetElapsedTime(_startedAt).TotalSeconds;

    public ulong Commands(MockLoad? load, double share = 1) => (ulong)((load?.Commands ?? 0) * share * Seconds);

    public ulong BytesRead(MockLoad? load, double share = 1) => Bytes(load?.ReadMegabytes * share);

    public ulong BytesWritten(MockLoad? load, double share = 1) => Bytes(load?.WriteMegabytes * share);

    private ulong Bytes(double? megabytesPerSecond) => (ulong)((megabytesPerSecond ?? 0) * Seconds * (1 << 20));
}
