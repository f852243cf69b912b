namespace ApplianceAgent.Agent.Daemon;

/// <summary>
/// Collects at the end of a scan, when least is alive. Left to itself, the collector would let several inventories pile
/// up, and then stop the answers in the middle of a scan.
/// </summary>
internal sealed class GarbageSchedule
{
    private const long LeastGarbageBytes = 1 << 20;
    private const int LiveBytesPerGarbageByte = 16;

    private bool _hasCollected;

    public void Collect()
    {
        if (!_hasCollected)
        {
            // Nobody waits for an answer yet, so the heap can be compacted.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            _hasCollected = true;
        }
        else if (IsWholeHeapWorthIt())
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
        }
        else
        {
            GC.Collect(generation: 0);
        }
    }

    /// <summary>Most scans leave too little behind.</summary>
    private static bool IsWholeHeapWorthIt()
    {
        GCMemoryInfo background = GC.GetGCMemoryInfo(GCKind.Background);
        GCMemoryInfo blocking = GC.GetGCMemoryInfo(GCKind.FullBlocking);
        long liveBytes = (background.Index > blocking.Index ? background : blocking).PromotedBytes;
        GCMemoryInfo latest = GC.GetGCMemoryInfo();
        long garbageBytes = latest.HeapSizeBytes - latest.FragmentedBytes - liveBytes;
        return garbageBytes > Math.Max(LeastGarbageBytes, liveBytes / LiveBytesPerGarbageByte);
    }
}
