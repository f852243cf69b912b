using System.Diagnostics;
using System.Net.Sockets;
using AgentX.Wire;

namespace AgentX.Session;

/// <summary>
/// One session on one connection. Its own thread blocks on the socket and answers requests: the master makes a round
/// trip for every value, so the cost of waking up is the cost of a walk.
/// </summary>
internal sealed class MasterSession : IDisposable
{
    private static readonly TimeSpan FarewellPatience = TimeSpan.FromMilliseconds(500);

    private readonly SubagentOptions _options;
    private readonly PublishedViews _views;
    private readonly PduChannel _channel;
    private readonly PduWriter _reply = new();
    private readonly ReadResponder _reads;
    private readonly SetResponder _sets;
    private readonly Action _onEnded;
    private readonly TaskCompletionSource<string> _ended = new();
    private volatile Exchange? _awaited;
    private uint? _sessionId;
    private uint _lastPacketId;

    // An Environment.TickCount64, which is cheaper than a timestamp; 0 between requests.
    private long _busySince;

    public MasterSession(Socket socket, SubagentOptions options, PublishedViews views, Action onEnded)
    {
        socket.SendTimeout = (int)options.ResponseTimeout.TotalMilliseconds;
        _options = options;
        _views = views;
        _onEnded = onEnded;
        _channel = new PduChannel(socket);
        _reads = new ReadResponder(_reply, options.Logger);
        _sets = new SetResponder(_reply, options.Logger);
        new Thread(Serve) { IsBackground = true, Name = "agentx" }.Start();
    }

    public bool HasEnded => _ended.Task.IsCompleted;

    public TimeSpan TimeInRequest =>
        TimeSpan.FromMilliseconds(Volatile.Read(ref _busySince) is not 0 and long since ? Environment.TickCount64 - since : 0);

    /// <summary>
    /// Sends a PDU and waits for its Response. With one in flight at a time, a burst cannot fill the socket with
    /// Responses and freeze the master.
    /// </summary>
    /// <exception cref="IOException">The session has ended; the message says why.</exception>
    public MasterResponse Ask(AdminPdu pdu, TimeSpan timeout, CancellationToken cancellation)
    {
        Exchange exchange = new(pdu.Type, Interlocked.Increment(ref _lastPacketId), new());
        _awaited = exchange;
        Send(pdu, exchange.PacketId);
        if (Task.WaitAny([exchange.Answer.Task, _ended.Task], (int)timeout.TotalMilliseconds, cancellation) < 0)
        {
            End(
                $"the master did not answer {pdu.Type} within {timeout.TotalSeconds} s",
                pdu.Type == PduType.Close ? null : CloseReason.Timeouts);
        }

        return exchange.Answer.Task.IsCompleted
            ? exchange.Answer.Task.Result
            : throw new IOException(_ended.Task.Result);
    }

    /// <exception cref="IOException">The session has ended; the message says why.</exception>
    public void ThrowIfEnded()
    {
        if (HasEnded)
        {
            throw new IOException(_ended.Task.Result);
        }
    }

    public void Dispose() => End("the subagent stopped");

    private void Serve()
    {
        try
        {
            while (!HasEnded)
            {
                PduHeader header = _channel.Receive(out ReadOnlySpan<byte> payload);
                Volatile.Write(ref _busySince, Environment.TickCount64);
                Handle(header, payload);
                Volatile.Write(ref _busySince, 0);
            }
        }
        catch (MalformedPduException error)
        {
            End(error.Message, CloseReason.ParseError);
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            End(error.Message);
        }
        finally
        {
            Volatile.Write(ref _busySince, 0);
            _sets.Abandon();
            _channel.Dispose();
        }
    }

    /// <summary>RFC 2741, 7.2.2.</summary>
    private void Handle(PduHeader header, ReadOnlySpan<byte> payload)
    {
        PduReader body = new(payload, header.IsBigEndian);
        if (header.Type == PduType.Response)
        {
            // One that is too short or answers nothing is dropped. net-snmp may echo our varbinds after these fields.
            if (payload.Length >= 8 && _awaited is { } exchange && exchange.PacketId == header.PacketId)
            {
                MasterResponse response =
                    new(Stopwatch.GetTimestamp(), body.ReadUInt32(), (ResponseError)body.ReadUInt16());
                _sessionId ??= exchange.Type == PduType.Open && response.Error == ResponseError.None
                    ? header.SessionId
                    : null;
                exchange.Answer.TrySetResult(response);
            }

            return;
        }

        try
        {
            if (Answer(header, ref body))
            {
                _channel.Send(_reply.Finish());
            }
        }
        catch (MalformedPduException)
        {
            _reply.BeginResponse(header, ResponseError.ParseError);
            _channel.Send(_reply.Finish());
            throw;
        }
    }

    /// <summary>Returns whether there is a reply to send.</summary>
    private bool Answer(PduHeader header, ref PduReader body)
    {
        if (header.Type is not (PduType.Close or (>= PduType.Get and <= PduType.CleanupSet)))
        {
            throw new MalformedPduException($"type {(int)header.Type}, which a master does not send");
        }

        if (header.SessionId != _sessionId)
        {
            _reply.BeginResponse(header, ResponseError.NotOpen);
            return true;
        }

        switch (header.Type)
        {
            case PduType.Close:
                End($"the master closed the session ({(CloseReason)body.ReadByte()})");
                return false;
            case PduType.CleanupSet:
                _sets.Cleanup();
                return false;
            case PduType.CommitSet or PduType.UndoSet:
                _sets.Answer(header, ref body, MibView.Empty);
                return true;
        }

        MibView view = _views.For((header.Flags & PduFlags.NonDefaultContext) != 0 ? body.ReadOctets() : []);
        if (header.Type == PduType.TestSet)
        {
            _sets.Answer(header, ref body, view);
        }
        else
        {
            _reads.Answer(header, ref body, view);
        }

        return true;
    }

    private void Send(AdminPdu pdu, uint packetId)
    {
        try
        {
            _channel.Send(pdu.Encode(_sessionId ?? 0, packetId, _options.NetworkByteOrder));
        }
        catch (Exception error) when (error is IOException or SocketException or ObjectDisposedException)
        {
            End(error.Message);
        }
    }

    private void End(string why, CloseReason? tellMaster = null)
    {
        if (tellMaster is { } reason && _sessionId is not null && !HasEnded)
        {
            Send(AdminPdu.Close(reason), Interlocked.Increment(ref _lastPacketId));
            _channel.Flush(FarewellPatience);
        }

        if (_ended.TrySetResult(why))
        {
            _channel.Abort();
            _onEnded();
        }
    }

    private sealed record Exchange(PduType Type, uint PacketId, TaskCompletionSource<MasterResponse> Answer);
}

/// <param name="ReceivedAt">A <see cref="Stopwatch"/> timestamp.</param>
/// <param name="Uptime">The master's sysUpTime.</param>
/// <param name="Error">The master's verdict.</param>
internal readonly record struct MasterResponse(long ReceivedAt, uint Uptime, ResponseError Error);
