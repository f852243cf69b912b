namespace AgentX.Tests;

public class WatchdogTests
{
    [Fact]
    public void A_request_that_is_stuck_shows_until_it_ends()
    {
        using ManualResetEventSlim release = new();
        using var master = ScriptedMaster.Serving(bigEndian: false, MibObject.Scalar([1, 5], () => SnmpValue.Integer32(release.Wait(Wait.Limit) ? 1 : 0)));
        master.Write(master.Request(Kind.Get, master.Body.Range("1.5.0")));
        Wait.Until(() => master.Subagent.TimeInRequest > TimeSpan.Zero);
        release.Set();
        master.Expect(Kind.Response);
        Wait.Until(() => master.Subagent.TimeInRequest == TimeSpan.Zero);
    }
}
