using System.Collections.Concurrent;
using System.Diagnostics;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// Runs calls that may hang in the kernel. A few threads do all the work while devices answer. When they are all
/// stuck, more are started, so a hung device holds one thread and delays no other. Threads end when the work does.
/// </summary>
/// <param name="firstThreads">How many it starts with, and at least adds when they stall.</param>
internal sealed class ProbePool(WarningLog warnings, int firstThreads = 4)
{
    public const int MaxThreads = 1024;

    private const int StackBytes = 256 * 1024;
    private static readonly TimeSpan StallTime = TimeSpan.FromMilliseconds(25);

    private readonly ConcurrentQueue<(Action Job, Batch Batch)> _queue = new();
    private int _threads;
    private int _lateResults;
    private int _started, _ended;

    public (int Ended, int Started) Progress => (Volatile.Read(ref _ended), Volatile.Read(ref _started));

    /// <summary>Whether a job has ended since <see cref="Run"/> gave up on it. Asking resets it.</summary>
    public bool TakeLateResults() => Interlocked.Exchange(ref _lateResults, 0) != 0;

    /// <summary>Returns when every job has ended or patience has run out. Unfinished jobs go on.</summary>
    public void Run(IReadOnlyList<Action> jobs, TimeSpan patience)
    {
        Batch batch = new(jobs.Count);
        _started += jobs.Count;
        foreach (Action job in jobs)
        {
            _queue.Enqueue((job, batch));
        }

        long start = Stopwatch.GetTimestamp();
        int started = StartThreads(firstThreads);
        for (int before = jobs.Count; jobs.Count > 0 && !batch.Done.Task.Wait(StallTime); before = batch.Unfinished)
        {
            bool late = Stopwatch.GetElapsedTime(start) > patience;
            if (batch.Unfinished == before || late)
            {
                started += StartThreads(Math.Max(started, firstThreads));
            }

            // Nobody starts threads after we leave, so stay until no job waits behind a stuck one.
            if (late && (_queue.IsEmpty || _threads >= MaxThreads))
            {
                break;
            }
        }

        batch.IsAbandoned = true;
    }

    private int StartThreads(int wanted)
    {
        int count = Math.Min(Math.Min(wanted, _queue.Count), MaxThreads - Volatile.Read(ref _threads));
        for (int i = 0; i < count; i++)
        {
            Interlocked.Increment(ref _threads);
            new Thread(Work, StackBytes) { IsBackground = true, Name = "probe" }.Start();
        }

        return count;
    }

    private void Work()
    {
        while (_queue.TryDequeue(out (Action Job, Batch Batch) next))
        {
            try
            {
                next.Job();
            }
            catch (Exception error)
            {
                // One device's odd answer must not end the monitoring of all.
                warnings.Report($"internal error while reading a device: {error}");
            }

            Interlocked.Increment(ref _ended);
            if (next.Batch.IsAbandoned)
            {
                Volatile.Write(ref _lateResults, 1);
            }

            if (Interlocked.Decrement(ref next.Batch.Unfinished) == 0)
            {
                next.Batch.Done.SetResult();
            }
        }

        Interlocked.Decrement(ref _threads);
    }

    private sealed class Batch(int size)
    {
        public readonly TaskCompletionSource Done = new();
        public int Unfinished = size;
        public volatile bool IsAbandoned;
    }
}
