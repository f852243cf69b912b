using System.Net.Sockets;

namespace AgentX.Wire;

/// <summary>Whole PDUs over a blocking stream socket. One thread receives; any may send.</summary>
internal sealed class PduChannel(Socket socket) : IDisposable
{
    private const int MaxBacklogBytes = 4 * PduHeader.MaxPayload;

    private readonly Lock _sendGate = new();
    private readonly Queue<byte[]> _backlog = new();
    private int _backlogBytes;
    private bool _sending;

    private byte[] _received = new byte[4096];
    private int _start;
    private int _end;

    /// <summary>Waits for the next PDU. Its payload is valid until the next call.</summary>
    public PduHeader Receive(out ReadOnlySpan<byte> payload)
    {
        Fill(PduHeader.Size);
        var header = PduHeader.Read(_received.AsSpan(_start), out int length);
        Fill(PduHeader.Size + length);
        payload = _received.AsSpan(_start + PduHeader.Size, length);
        _start += PduHeader.Size + length;
        return header;
    }

    /// <summary>
    /// Sends a PDU, or leaves it to a thread that is already sending. The receiving thread must never wait behind
    /// another's send: the master may itself be waiting for us to read.
    /// </summary>
    public void Send(ReadOnlySpan<byte> pdu)
    {
        lock (_sendGate)
        {
            if (_sending)
            {
                _backlogBytes += pdu.Length;
                _backlog.Enqueue(_backlogBytes <= MaxBacklogBytes ? pdu.ToArray() : throw new IOException("the master has stopped reading"));
                return;
            }

            _sending = true;
        }

        SendAll(pdu);
        while (TakeBacklog() is { } waiting)
        {
            SendAll(waiting);
        }
    }

    /// <summary>Gives another thread a moment to send what was left to it.</summary>
    public void Flush(TimeSpan patience) => SpinWait.SpinUntil(() => !Volatile.Read(ref _sending), patience);

    /// <summary>Makes every blocked and later call fail.</summary>
    public void Abort()
    {
        try
        {
            socket.Shutdown(SocketShutdown.Both);
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // It is already down.
        }
    }

    public void Dispose() => socket.Dispose();

    private byte[]? TakeBacklog()
    {
        lock (_sendGate)
        {
            _sending = _backlog.TryDequeue(out byte[]? waiting);
            _backlogBytes -= waiting?.Length ?? 0;
            return waiting;
        }
    }

    private void SendAll(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            bytes = bytes[socket.Send(bytes)..];
        }
    }

    private void Fill(int count)
    {
        if (_end - _start >= count)
        {
            return;
        }

        byte[] target = count > _received.Length ? new byte[count] : _received;
        _received.AsSpan(_start.._end).CopyTo(target);
        _received = target;
        _end = _end - _start;
        _start = 0;
        while (_end < count)
        {
            int got = socket.Receive(_received.AsSpan(_end));
            _end += got > 0 ? got : throw new EndOfStreamException("the master closed the connection");
        }
    }
}
