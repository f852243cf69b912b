using System.Diagnostics;
using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Mibs.Schema;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Daemon;

/// <summary>
/// Hands the modules' traps to the master, and has the active alarms sent again when one may have been missed.
/// </summary>
internal sealed class TrapSender(Subagent subagent, ServedModules modules, WarningLog warnings)
{
    private const int MaxHandedOver = 100;

    /// <summary>Asking every module at each tick was a tenth of the idle agent's work.</summary>
    private static readonly TimeSpan Lull = TimeSpan.FromSeconds(1);

    private readonly SnmptrapSender _snmptrap = new(warnings);
    private long _session;
    private long _resentAt;
    private long _askedAt, _newsAt;
    private int _requests;

    /// <summary>Any thread may ask.</summary>
    public void RequestResend() => Interlocked.Increment(ref _requests);

    /// <summary>Has the modules asked at each tick for a while, and not just once in each lull.</summary>
    public void ExpectNews() => _newsAt = Stopwatch.GetTimestamp();

    /// <summary>While the master takes none, traps wait in the modules, where faults go first.</summary>
    public void Send(Settings settings)
    {
        if (subagent is not { IsConnected: true, WaitingNotifications: < MaxHandedOver })
        {
            return;
        }

        if (subagent.WaitingNotifications == 0)
        {
            modules.Alarms.ConfirmDelivery();
        }

        ResendIfDue(settings.AlarmResendInterval);
        if (Stopwatch.GetElapsedTime(_newsAt) > Lull && Stopwatch.GetElapsedTime(_askedAt) < Lull)
        {
            return;
        }

        _askedAt = Stopwatch.GetTimestamp();
        foreach (Notification notification in modules.TakeNotifications())
        {
            ExpectNews();
            subagent.Notify(notification.Oid, notification.Objects);
            _snmptrap.Queue(notification, subagent.GetUptimeAt(Stopwatch.GetTimestamp()), settings.TrapCommunity);
        }
    }

    /// <summary>A new session may be with an snmpd that has other sinks.</summary>
    private void ResendIfDue(TimeSpan? interval)
    {
        long session = subagent.SessionCount;
        bool isRequested = Interlocked.Exchange(ref _requests, 0) > 0;
        if (isRequested || session != _session || Stopwatch.GetElapsedTime(_resentAt) >= interval)
        {
            _session = session;
            _resentAt = Stopwatch.GetTimestamp();
            modules.Alarms.Resend();
            ExpectNews();
        }
    }
}
