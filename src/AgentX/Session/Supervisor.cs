using System.Diagnostics;
using System.Net.Sockets;
using System.Threading.Channels;
using AgentX.Wire;

namespace AgentX.Session;

/// <summary>The thread that keeps a session up and sends all that the subagent originates.</summary>
internal sealed class Supervisor(
    SubagentOptions options, PublishedViews views, Claims claims, ChannelReader<AdminPdu> notifications) : IDisposable
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _stopping = new();
    private readonly ManualResetEventSlim _wake = new(false, spinCount: 0);
    private volatile MasterSession? _session;
    private long _sessionCount;
    private volatile bool _isOpen;
    private Thread? _thread;
    private AdminPdu? _unconfirmedNotification;
    private string? _lastComplaint;
    private long _masterStartedAt = long.MaxValue;
    private long _answeredNotifications;

    public bool IsOpen => _isOpen;

    public long SessionCount => Interlocked.Read(ref _sessionCount);

    public long AnsweredNotifications => Interlocked.Read(ref _answeredNotifications);

    public TimeSpan TimeInRequest => _session?.TimeInRequest ?? TimeSpan.Zero;

    /// <summary>
    /// When the master's sysUpTime was 0, as a <see cref="Stopwatch"/> timestamp. The maximum until that is known.
    /// </summary>
    public long MasterStartedAt => Volatile.Read(ref _masterStartedAt);

    public void Start()
    {
        ObjectDisposedException.ThrowIf(_stopping.IsCancellationRequested, this);
        _thread = _thread is null
            ? new Thread(Run) { IsBackground = true, Name = "agentx-admin" }
            : throw new InvalidOperationException("Already started.");
        _thread.Start();
    }

    public void Wake() => _wake.Set();

    public void Dispose()
    {
        _stopping.Cancel();
        if (_thread?.Join(CloseTimeout * 2) == false)
        {
            _session?.Dispose();
        }
    }

    private void Run()
    {
        do
        {
            try
            {
                using MasterSession session =
                    _session = new MasterSession(options.Master.Connect(ConnectTimeout), options, views, Wake);
                RunSession(session);
            }
            catch (SocketException error)
            {
                Complain($"cannot connect: {Explain(error)}");
            }
            catch (IOException error) when (!_stopping.IsCancellationRequested)
            {
                Complain(error.Message);
            }
            catch (IOException)
            {
                // The master went away while we were closing.
            }

            _isOpen = false;
            claims.SessionEnded();
        }
        while (!_stopping.Token.WaitHandle.WaitOne(options.ReconnectInterval));
    }

    private void RunSession(MasterSession session)
    {
        try
        {
            Open(session);
            long pingedAt = Stopwatch.GetTimestamp();
            while (true)
            {
                _wake.Reset();
                session.ThrowIfEnded();
                if (SettleOneClaim(session) || SendOneNotification(session))
                {
                    continue;
                }

                TimeSpan untilPing = options.PingInterval - Stopwatch.GetElapsedTime(pingedAt);
                if (untilPing > TimeSpan.Zero)
                {
                    _wake.Wait(
                        claims.AnyRefused && options.RegisterRetryInterval < untilPing
                            ? options.RegisterRetryInterval
                            : untilPing,
                        _stopping.Token);
                    continue;
                }

                Ask(session, AdminPdu.Ping);
                pingedAt = Stopwatch.GetTimestamp();
            }
        }
        catch (OperationCanceledException)
        {
            if (_isOpen)
            {
                session.Ask(AdminPdu.Close(CloseReason.Shutdown), CloseTimeout, CancellationToken.None);
            }
        }
    }

    private void Open(MasterSession session)
    {
        MasterResponse response =
            session.Ask(AdminPdu.Open(options.Id, options.Description), options.ResponseTimeout, _stopping.Token);
        if (response.Error != ResponseError.None)
        {
            throw new IOException($"the master refused to open a session ({response.Error})");
        }

        // A time stamp that moves tells a manager that counters were reset, so rounding alone must not move it.
        long startedAt = response.ReceivedAt - (response.Uptime * (Stopwatch.Frequency / 100));
        if (_masterStartedAt == long.MaxValue || Math.Abs(startedAt - _masterStartedAt) > Stopwatch.Frequency / 10)
        {
            Volatile.Write(ref _masterStartedAt, startedAt);
        }

        Interlocked.Increment(ref _sessionCount);
        _isOpen = true;
        _lastComplaint = null;
        options.Logger.SessionOpened(options.Master);
    }

    private bool SettleOneClaim(MasterSession session)
    {
        if (claims.TakeUnwanted() is { } unwanted)
        {
            Tell(session, unwanted.Remove);
            return true;
        }

        if (claims.NextToAdd() is not { } claim)
        {
            return false;
        }

        ResponseError error = Ask(session, claim.Add);
        switch (error, claims.Record(claim, granted: error == ResponseError.None))
        {
            case (ResponseError.None, true):
                options.Logger.GrantedAtLast(claim.Oid);
                break;
            case (ResponseError.DuplicateRegistration, false):
                options.Logger.AlreadyRegistered(claim.Oid);
                break;
            case (not ResponseError.None, false):
                options.Logger.ClaimRefused(claim.Add.Type, claim.Oid, error);
                break;
        }

        return true;
    }

    private bool SendOneNotification(MasterSession session)
    {
        if (_unconfirmedNotification is null && !notifications.TryRead(out _unconfirmedNotification))
        {
            return false;
        }

        Tell(session, _unconfirmedNotification);
        _unconfirmedNotification = null;
        Interlocked.Increment(ref _answeredNotifications);
        return true;
    }

    private void Tell(MasterSession session, AdminPdu pdu)
    {
        if (Ask(session, pdu) is not ResponseError.None and ResponseError error)
        {
            options.Logger.Refused(pdu.Type, error);
        }
    }

    private ResponseError Ask(MasterSession session, AdminPdu pdu)
    {
        _stopping.Token.ThrowIfCancellationRequested();
        ResponseError error = session.Ask(pdu, options.ResponseTimeout, _stopping.Token).Error;
        return error == ResponseError.NotOpen
            ? throw new IOException("the master no longer knows this session")
            : error;
    }

    private void Complain(string cause)
    {
        if (cause != _lastComplaint)
        {
            _lastComplaint = cause;
            options.Logger.NoSession(options.Master, cause);
        }
    }

    private static string Explain(SocketException error) => error.SocketErrorCode switch
    {
        SocketError.AccessDenied =>
            "permission denied. Run as root, or let this user's group in with 'agentXPerms 0660 0755 root GROUP' in snmpd.conf",

        // .NET reports a missing socket file as AddressNotAvailable.
        SocketError.AddressNotAvailable or SocketError.ConnectionRefused =>
            "nothing listens there. Start snmpd with 'master agentx' in snmpd.conf, and check its 'agentXSocket'",
        _ => error.Message,
    };
}
