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
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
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

    /// <summary>Most scans leave too little behind. The collector sees to the younger generations by itself.</summary>
    private static bool IsWholeHeapWorthIt()
    {
        GCMemoryInfo background = GC.GetGCMemoryInfo(GCKind.Background);
        GCMemoryInfo blocking = GC.GetGCMemoryInfo(GCKind.FullBlocking);
        long liveBytes = OldBytes(background.Index > blocking.Index ? background : blocking);
        long garbageBytes = OldBytes(GC.GetGCMemoryInfo()) - liveBytes;
        return garbageBytes > Math.Max(LeastGarbageBytes, liveBytes / LiveBytesPerGarbageByte);
    }

    /// <summary>In the oldest generation and the heaps of large and pinned objects, after that collection.</summary>
    private static long OldBytes(GCMemoryInfo collection)
    {
        long bytes = 0;
        foreach (GCGenerationInfo generation in collection.GenerationInfo[GC.MaxGeneration..])
        {
            bytes += generation.SizeAfterBytes - generation.FragmentationAfterBytes;
        }

        return bytes;
    }
}
