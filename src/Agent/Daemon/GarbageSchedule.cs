namespace ApplianceAgent.Agent.Daemon;

/// <summary>
/// Collects at the end of a scan, when least is alive. Left to itself, the collector would let several inventories pile
/// up, and then stop the answers in the middle of a scan.
/// </summary>
internal static class GarbageSchedule
{
    // A heap of this size is compacted in a few milliseconds.
    private const long SmallHeapBytes = 4 << 20;

    private const int ManyHungReadings = 100;
    private const long RoomBytes = 16 << 20, RoomForLargeBytes = 4 << 20;

    // As shares of what is alive.
    private const double WasteForBackground = 1.0 / 16, WasteForCompaction = 1.0 / 4;

    /// <summary>
    /// Each collection walks the stack of every thread, and each hung reading holds one. With many of those, a scan is
    /// given the room to do without collections.
    /// </summary>
    public static void RunScan(Action scan, int hungReadings)
    {
        bool hasRoom = hungReadings > ManyHungReadings
            && GC.TryStartNoGCRegion(RoomBytes + RoomForLargeBytes, RoomForLargeBytes, disallowFullBlockingGC: true);
        scan();
        if (hasRoom)
        {
            EndRoom();
        }
    }

    /// <param name="isFirstScan">Nobody waits for an answer yet.</param>
    public static void Collect(bool isFirstScan)
    {
        GCMemoryInfo background = GC.GetGCMemoryInfo(GCKind.Background);
        GCMemoryInfo blocking = GC.GetGCMemoryInfo(GCKind.FullBlocking);
        GCMemoryInfo lastWhole = background.Index > blocking.Index ? background : blocking;
        long live = lastWhole.HeapSizeBytes - lastWhole.FragmentedBytes;
        (long used, long gaps) = MeasureOld(GC.GetGCMemoryInfo());
        long garbage = used - MeasureOld(lastWhole).Used;

        // Only hot-plug or a reload replaces so much. A collection in the background would leave the gaps.
        bool isMuchReplaced = used + gaps - live > live * WasteForCompaction;
        if (isFirstScan || live < SmallHeapBytes || isMuchReplaced)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        }
        else if (garbage > live * WasteForBackground)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
        }
        else
        {
            GC.Collect(generation: 0);
        }
    }

    private static void EndRoom()
    {
        try
        {
            GC.EndNoGCRegion();
        }
        catch (InvalidOperationException)
        {
            // The scan needed more, and the collector has gone back to its own schedule.
        }
    }

    /// <summary>The bytes of the oldest generation and of large objects. The collector sees to the rest.</summary>
    private static (long Used, long Gaps) MeasureOld(GCMemoryInfo collection)
    {
        long size = 0;
        long gaps = 0;
        foreach (GCGenerationInfo generation in collection.GenerationInfo[GC.MaxGeneration..])
        {
            size += generation.SizeAfterBytes;
            gaps += generation.FragmentationAfterBytes;
        }

        return (size - gaps, gaps);
    }
}
