using System.Diagnostics;

namespace AgentX.Tests;

/// <summary>RFC 2741, 6.2.1, 6.2.2, 6.2.11, 7.2.2 and 8: opening, keeping and losing a session.</summary>
public class SessionTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(true, true)]
    public void Open_names_the_subagent_on_either_transport(bool bigEndian, bool tcp)
    {
        using ScriptedMaster master = new(bigEndian, tcp);
        Pdu open = master.Accept();
        Assert.Equal((1, bigEndian), (open.Version, open.BigEndian));
        Assert.Equal(new byte[4], open.Bytes(4));
        Assert.Equal(("1.3.6.1.4.1.99", "under test", true), (open.Oid(), open.Text(), open.AtEnd));
        Assert.False(master.Subagent.IsConnected);
        master.Reply(open);
        Wait.Until(() => master.Subagent.IsConnected);
    }

    [Fact]
    public void It_starts_without_a_master_and_says_so_once()
    {
        using ScriptedMaster master = new(listening: false);
        Wait.Until(() => master.Log.Count("master agentx") > 0);
        Thread.Sleep(100);
        master.Listen();
        master.OpenSession();
        Assert.Equal(1, master.Log.Count("master agentx"));
    }

    [Fact]
    public void A_refused_open_is_tried_again()
    {
        using ScriptedMaster master = new();
        master.Reply(master.Accept(), error: 256);
        master.ExpectDisconnect();
        master.OpenSession();
        Assert.Equal(1, master.Log.Count("OpenFailed"));
    }

    [Fact]
    public void Dispose_sends_Close_with_reason_shutdown_and_needs_no_answer()
    {
        using var master = ScriptedMaster.Serving(bigEndian: false);
        Wait.Until(() => master.Subagent.IsConnected);
        master.Subagent.Dispose();
        Pdu close = master.Expect(Kind.Close);
        Assert.Equal((ScriptedMaster.SessionId, 5), (close.Session, close.Bytes(4)[0]));
        master.ExpectDisconnect();
    }

    [Fact]
    public void The_masters_Close_ends_the_session_and_another_begins()
    {
        using var master = ScriptedMaster.Serving(bigEndian: true);
        master.Write(master.Request(Kind.Close, master.Body.Bytes(6, 0, 0, 0)));
        master.ExpectDisconnect();
        master.OpenSession();
        Assert.Equal(1, master.Log.Count("ByManager"));
    }

    [Fact]
    public void An_unanswered_ping_blocks_no_request_and_then_ends_the_session()
    {
        using ScriptedMaster master = new(ping: TimeSpan.FromMilliseconds(30), timeout: TimeSpan.FromSeconds(3));
        master.OpenSession();
        uint first = master.Grant(Kind.Ping).Packet;
        Assert.NotEqual(first, master.Expect(Kind.Ping).Packet);
        Assert.Single(master.Ask(Kind.Get, master.Body.Range("1.1")).Values());
        Assert.Equal(4, master.Expect(Kind.Close).Bytes(1)[0]);
        master.OpenSession();
    }

    [Fact]
    public void A_session_that_the_master_has_forgotten_is_opened_again()
    {
        using ScriptedMaster master = new(ping: TimeSpan.FromMilliseconds(30));
        master.OpenSession();
        master.Reply(master.Expect(Kind.Ping), error: 257);
        master.ExpectDisconnect();
        master.OpenSession();
    }

    [Fact]
    public void A_request_for_another_session_is_notOpen()
    {
        using var master = ScriptedMaster.Serving(bigEndian: false, Sample.Objects);
        master.Write(master.Body.Range("1").ToPdu(Kind.GetNext, session: 9, transaction: 1, packet: 2));
        Pdu response = master.Receive();
        Assert.Equal((9u, (257, 0), true), (response.Session, response.Status(), response.AtEnd));
    }

    [Fact]
    public void A_stray_or_short_Response_is_dropped_and_an_echo_is_skipped()
    {
        using ScriptedMaster master = new();
        Pdu open = master.Accept();
        master.Write(master.Body.Number(0).Number(256, 2).Number(0, 2).ToPdu(Kind.Response, 5, 0, open.Packet + 1));
        master.Write(master.Body.Number(0).ToPdu(Kind.Response, 5, 0, open.Packet));
        master.Write(master.Body.Number(0).Number(0).Integer("1.2", 3).ToPdu(Kind.Response, ScriptedMaster.SessionId, 0, open.Packet));
        Assert.Single(master.Ask(Kind.Get, master.Body.Range("1.1")).Values());
    }

    [Theory]
    [InlineData("02050000 04030201 00000000 00000000 00000000")] // Version 2
    [InlineData("01050000 04030201 00000000 00000000 03000000")] // Not a multiple of 4
    [InlineData("01050000 04030201 00000000 00000000 04001000")] // Past the limit
    [InlineData("01050000 04030201 00000000 00000000 FCFFFFFF")]
    public void A_bad_header_ends_the_session_and_not_the_subagent(string hex)
    {
        using var master = ScriptedMaster.Serving(bigEndian: false);
        master.Write(Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal)));
        ExpectCloseAndRecovery(master);
    }

    [Theory]
    [InlineData(5, 0, "02000000 01000000")] // The OID runs past the end
    [InlineData(6, 0, "00000000")] // No ending OID
    [InlineData(5, 0, "81000000")] // 129 arcs
    [InlineData(5, 8, "FFFFFFFF")] // An endless context
    [InlineData(7, 0, "")] // No counts
    [InlineData(8, 0, "63000000 00000000")] // Value type 99
    [InlineData(8, 0, "04000000 00000000 FDFFFFFF")] // An endless string
    [InlineData(3, 0, "")] // Register, which only a subagent sends
    [InlineData(99, 0, "")]
    public void A_bad_payload_is_answered_with_parseError_and_ends_the_session(byte kind, byte flags, string hex)
    {
        using var master = ScriptedMaster.Serving(bigEndian: false);
        Pdu response = master.Ask((Kind)kind, master.Body.Bytes(Convert.FromHexString(hex.Replace(" ", "", StringComparison.Ordinal))), flags);
        Assert.Equal(((266, 0), true), (response.Status(), response.AtEnd));
        ExpectCloseAndRecovery(master);
    }

    [Fact]
    public void Time_stamps_follow_the_masters_uptime()
    {
        long before = Stopwatch.GetTimestamp();
        using ScriptedMaster master = new();
        Assert.Equal(0u, master.Subagent.GetUptimeAt(before));
        master.OpenSession(uptime: 1_000_000);
        Wait.Until(() => master.Subagent.IsConnected);
        Assert.InRange(master.Subagent.GetUptimeAt(before), 1_000_000 - (Wait.Limit.TotalSeconds * 100), 1_000_000);
        master.OpenSession(uptime: 0);
        Wait.Until(() => master.Subagent.GetUptimeAt(before) == 0);
    }

    private static void ExpectCloseAndRecovery(ScriptedMaster master)
    {
        Assert.Equal(2, master.Expect(Kind.Close).Bytes(1)[0]);
        master.ExpectDisconnect();
        master.OpenSession();
        Assert.Single(master.Ask(Kind.Get, master.Body.Range("1.1")).Values());
        Assert.Equal(1, master.Log.Count("malformed PDU"));
    }
}
