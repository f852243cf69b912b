using System.Net;
using System.Net.Sockets;

namespace AgentX.Tests;

/// <summary>A master that does just what a test tells it to, and the subagent under test.</summary>
internal sealed class ScriptedMaster : IDisposable
{
    public const uint SessionId = 0x01020304, TransactionId = 77;

    private readonly TempFolder _folder = new();
    private readonly Socket _listener;
    private readonly bool _bigEndian;
    private NetworkStream? _stream;
    private uint _packet = 1000;

    public ScriptedMaster(bool bigEndian = false, bool tcp = false, bool listening = true, TimeSpan? ping = null, TimeSpan? timeout = null, int queue = 100)
    {
        _bigEndian = bigEndian;
        _listener = new Socket(tcp ? AddressFamily.InterNetwork : AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        if (listening)
        {
            Listen();
        }

        Subagent = new Subagent(new SubagentOptions
        {
            Master = MasterAddress.Parse(tcp ? $"tcp:{_listener.LocalEndPoint}" : _folder["master"]),
            Id = [1, 3, 6, 1, 4, 1, 99],
            Description = "under test",
            NetworkByteOrder = bigEndian,
            ReconnectInterval = TimeSpan.FromMilliseconds(20),
            RegisterRetryInterval = TimeSpan.FromMilliseconds(200),
            PingInterval = ping ?? TimeSpan.FromHours(1),
            ResponseTimeout = timeout ?? Wait.Limit,
            NotificationQueueLength = queue,
            Logger = Log,
        });
        Subagent.Start();
    }

    public Subagent Subagent { get; }

    public ListLogger Log { get; } = new();

    public Body Body => new(_bigEndian);

    public bool HasUnreadBytes => _stream!.DataAvailable;

    /// <summary>A master with an open session that serves these objects.</summary>
    public static ScriptedMaster Serving(bool bigEndian, params IEnumerable<MibObject> objects)
    {
        ScriptedMaster master = new(bigEndian);
        master.Subagent.Publish(new MibView(objects));
        master.OpenSession();
        return master;
    }

    public void Listen()
    {
        _listener.Bind(_listener.AddressFamily == AddressFamily.Unix ? new UnixDomainSocketEndPoint(_folder["master"]) : new IPEndPoint(IPAddress.Loopback, 0));
        _listener.Listen();
    }

    /// <summary>Drops the old connection, takes the next, and returns its Open.</summary>
    public Pdu Accept()
    {
        _stream?.Dispose();
        Assert.True(_listener.Poll(Wait.Limit, SelectMode.SelectRead), "The subagent did not connect.");
        _stream = new NetworkStream(_listener.Accept(), ownsSocket: true) { ReadTimeout = (int)Wait.Limit.TotalMilliseconds, WriteTimeout = (int)Wait.Limit.TotalMilliseconds };
        return Expect(Kind.Open);
    }

    public void OpenSession(uint uptime = 0) => Reply(Accept(), uptime: uptime);

    public Pdu Receive()
    {
        byte[] header = new byte[20];
        _stream!.ReadExactly(header);
        byte[] payload = new byte[Pdu.Number(header.AsSpan(16), (header[2] & 0x10) != 0)];
        _stream.ReadExactly(payload);
        return new Pdu(header, payload);
    }

    public Pdu Expect(Kind kind)
    {
        Pdu pdu = Receive();
        Assert.Equal(kind, pdu.Kind);
        return pdu;
    }

    /// <summary>Expects a PDU and grants it.</summary>
    public Pdu Grant(Kind kind)
    {
        Pdu pdu = Expect(kind);
        Reply(pdu);
        return pdu;
    }

    public void ExpectDisconnect() => Assert.ThrowsAny<IOException>(() => Receive() is { } pdu ? throw new InvalidOperationException($"Got {pdu.Kind}.") : 0);

    public void Reply(Pdu request, int error = 0, uint uptime = 0) =>
        Write(Body.Number(uptime).Number(error, 2).Number(0, 2).ToPdu(Kind.Response, SessionId, 0, request.Packet));

    public byte[] Request(Kind kind, Body? body = null, byte flags = 0) => (body ?? Body).ToPdu(kind, SessionId, TransactionId, ++_packet, flags);

    public Pdu Ask(Kind kind, Body? body = null, byte flags = 0)
    {
        Write(Request(kind, body, flags));
        Pdu response = Expect(Kind.Response);
        Assert.Equal((SessionId, TransactionId, _packet), (response.Session, response.Transaction, response.Packet));
        return response;
    }

    public void Write(params byte[] bytes) => _stream!.Write(bytes);

    /// <summary>Sends no more, and reads until the subagent has dealt with all that it got.</summary>
    public void HangUp()
    {
        try
        {
            _stream!.Socket.Shutdown(SocketShutdown.Send);
            _stream.CopyTo(Stream.Null);
        }
        catch (Exception error) when (error is SocketException or IOException { InnerException: SocketException { SocketErrorCode: not SocketError.TimedOut } })
        {
            // It has closed the connection with bytes unread.
        }
    }

    public void Dispose()
    {
        _stream?.Dispose();
        _listener.Dispose();
        Subagent.Dispose();
        _folder.Dispose();
    }
}
