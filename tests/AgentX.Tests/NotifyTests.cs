namespace AgentX.Tests;

/// <summary>RFC 2741, 6.2.10, and what keeps a burst from freezing either side.</summary>
public class NotifyTests
{
    private const string TrapOid = "1.3.6.1.6.3.1.1.4.1.0";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_trap_OID_comes_first_and_absent_objects_are_left_out(bool bigEndian)
    {
        using var master = ScriptedMaster.Serving(bigEndian);
        master.Subagent.Notify([1, 3, 0, 1], [new([1, 3, 1, 0], SnmpValue.Text("abcde")), new([1, 3, 2, 0], default)], "blue");
        Pdu notify = master.Grant(Kind.Notify);
        Assert.Equal("blue", notify.Text());
        Assert.Equal([$"{TrapOid} oid 1.3.0.1", "1.3.1.0 text abcde"], notify.VarBinds());
    }

    [Fact]
    public void One_waits_until_the_master_has_answered_it()
    {
        using var master = ScriptedMaster.Serving(bigEndian: false);
        master.Subagent.Notify([1, 3], []);
        Pdu notify = master.Expect(Kind.Notify);
        Assert.Equal(1, master.Subagent.WaitingNotifications);
        master.Reply(notify);
        Wait.Until(() => master.Subagent.WaitingNotifications == 0);
    }

    [Fact]
    public void Without_a_master_the_newest_wait_and_drops_are_counted()
    {
        using ScriptedMaster master = new(queue: 3);
        for (uint number = 1; number <= 10; number++)
        {
            master.Subagent.Notify([1, number], []);
        }

        master.OpenSession();
        Assert.Equal([$"{TrapOid} oid 1.8", $"{TrapOid} oid 1.9", $"{TrapOid} oid 1.10"], Enumerable.Range(0, 3).SelectMany(_ => master.Grant(Kind.Notify).VarBinds()));
        Assert.Equal(7, master.Subagent.DroppedNotifications);
    }

    [Fact]
    public void One_that_was_not_confirmed_is_sent_again_and_one_that_was_refused_is_not()
    {
        using var master = ScriptedMaster.Serving(bigEndian: false);
        master.Subagent.Notify([1, 1], []);
        master.Subagent.Notify([1, 2], []);
        master.Expect(Kind.Notify);
        master.OpenSession();
        Pdu again = master.Expect(Kind.Notify);
        master.Reply(again, error: 268);
        Assert.Equal([$"{TrapOid} oid 1.1", $"{TrapOid} oid 1.2"], [.. again.VarBinds(), .. master.Grant(Kind.Notify).VarBinds()]);
        Assert.Equal(1, master.Log.Count("ProcessingError"));
    }

    [Fact]
    public void It_keeps_reading_while_a_send_is_blocked()
    {
        using var master = ScriptedMaster.Serving(bigEndian: false, Sample.Objects);

        // Each direction carries several times what a socket holds, and the master writes all before it reads on.
        master.Subagent.Notify([1, 1], Enumerable.Repeat(new VarBind([1, 2], SnmpValue.Octets(new byte[60_000])), 15));
        Wait.Until(() => master.HasUnreadBytes);
        master.Write([.. Enumerable.Range(0, 15_000).SelectMany(_ => master.Request(Kind.Get, master.Body.Range($"{Sample.Root}.1.0")))]);

        Assert.Equal(16, master.Expect(Kind.Notify).VarBinds().Count);
        Assert.All(Enumerable.Range(0, 15_000), _ => Assert.Single(master.Receive().Values()));
    }
}
