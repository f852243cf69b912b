namespace AgentX.Tests;

/// <summary>RFC 2741, 6.2.3, 6.2.4, 6.2.14 and 6.2.15.</summary>
public class RegistrationTests
{
    private static readonly MibRegion First = new([1, 3, 6, 1, 2, 1, 139]), Second = new([1, 3, 6, 1, 4, 1, 232]);

    [Fact]
    public void A_subtree_has_priority_127_and_no_flags()
    {
        using var master = ScriptedMaster.Serving(bigEndian: false);
        master.Subagent.Register(First);
        Pdu register = master.Grant(Kind.Register);
        Assert.Equal([0, 127, 0, 0], register.Bytes(4));
        Assert.Equal((0, ScriptedMaster.SessionId, "1.3.6.1.2.1.139", true), (register.Flags, register.Session, register.Oid(), register.AtEnd));
        Wait.Until(() => master.Subagent.IsRegistered(First));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_instance_range_in_a_context_is_registered_and_unregistered(bool bigEndian)
    {
        using var master = ScriptedMaster.Serving(bigEndian);
        MibRegion row = new(Oid.Parse("1.3.6.1.2.1.2.2.1.1.7")) { IsInstance = true, RangeArc = 10, RangeUpperBound = 22, Context = "blue5", Priority = 9, TimeoutSeconds = 3 };
        master.Subagent.Register(row);
        Check(master.Grant(Kind.Register), flags: 0x09, timeout: 3);
        master.Subagent.Unregister(row with { });
        Check(master.Grant(Kind.Unregister), flags: 0x08, timeout: 0);
        Assert.False(master.Subagent.IsRegistered(row));

        static void Check(Pdu pdu, int flags, byte timeout)
        {
            Assert.Equal((flags, "blue5"), (pdu.Flags & 0x0F, pdu.Text()));
            Assert.Equal([timeout, 9, 10, 0], pdu.Bytes(4));
            Assert.Equal(("1.3.6.1.2.1.2.2.1.1.7", 22UL, true), (pdu.Oid(), pdu.Number(4), pdu.AtEnd));
        }
    }

    [Fact]
    public void A_duplicate_is_logged_once_and_retried_while_the_others_stand()
    {
        using ScriptedMaster master = new();
        master.Subagent.Register(First);
        master.Subagent.Register(Second);
        master.OpenSession();
        for (int refusals = 0; refusals < 3;)
        {
            Pdu register = master.Expect(Kind.Register);
            bool taken = register.Bytes(4) is not null && register.Oid() == $"{First.Subtree}";
            master.Reply(register, error: taken ? 263 : 0);
            refusals += taken ? 1 : 0;
        }

        Assert.Equal((false, true), (master.Subagent.IsRegistered(First), master.Subagent.IsRegistered(Second)));
        master.Grant(Kind.Register);
        Wait.Until(() => master.Subagent.IsRegistered(First));
        Assert.Equal(1, master.Log.Count("1.3.6.1.2.1.139 is already registered"));
    }

    [Fact]
    public void A_new_session_gets_what_is_still_wanted()
    {
        using ScriptedMaster master = new();
        master.Subagent.Register(First);
        master.Subagent.Register(Second);
        master.Subagent.Unregister(First);
        master.Subagent.AddAgentCapabilities([1, 2], "caps");
        for (int session = 0; session < 2; session++)
        {
            master.OpenSession();
            Pdu register = master.Grant(Kind.Register);
            register.Bytes(4);
            Assert.Equal($"{Second.Subtree}", register.Oid());
            master.Grant(Kind.AddAgentCaps);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Capabilities_are_added_and_removed(bool bigEndian)
    {
        using var master = ScriptedMaster.Serving(bigEndian);
        master.Subagent.AddAgentCapabilities([1, 3, 9], "what it does", "blue");
        Pdu add = master.Grant(Kind.AddAgentCaps);
        Assert.Equal(("blue", "1.3.9", "what it does", true), (add.Text(), add.Oid(), add.Text(), add.AtEnd));
        master.Subagent.RemoveAgentCapabilities([1, 3, 9], "blue");
        Pdu remove = master.Grant(Kind.RemoveAgentCaps);
        Assert.Equal(("blue", "1.3.9", true), (remove.Text(), remove.Oid(), remove.AtEnd));
    }

    [Theory]
    [InlineData(8, 200)]
    [InlineData(7, 138)]
    public void A_range_that_does_not_fit_is_refused(byte arc, uint upperBound)
    {
        using Subagent unstarted = new(new SubagentOptions());
        Assert.Throws<ArgumentException>(() => unstarted.Register(First with { RangeArc = arc, RangeUpperBound = upperBound }));
    }
}
