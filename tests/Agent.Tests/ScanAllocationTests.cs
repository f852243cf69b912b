namespace ApplianceAgent.Agent.Tests;

/// <summary>The count is the whole process's, so nothing else runs meanwhile. "make bench" prints it.</summary>
[CollectionDefinition(nameof(ScanAllocationTests), DisableParallelization = true)]
[Collection(nameof(ScanAllocationTests))]
public sealed class ScanAllocationTests(ITestOutputHelper output)
{
    /// <summary>At the default intervals, each disk is read once in so many.</summary>
    private const int Polls = 10;
    private const int MostMegabytes = 14;

    [Fact]
    public void A_steady_scan_of_large_allocates_no_more_than_it_did()
    {
        using InProcessAgent agent = new("large");
        agent.Poll();
        long before = GC.GetTotalAllocatedBytes(precise: true);
        for (int poll = 0; poll < Polls; poll++)
        {
            agent.Poll();
        }

        long megabytes = (GC.GetTotalAllocatedBytes(precise: true) - before) / Polls / 1_000_000;
        output.WriteLine($"A steady scan of large allocates {megabytes} MB");
        Assert.InRange(megabytes, 1, MostMegabytes);
    }
}
