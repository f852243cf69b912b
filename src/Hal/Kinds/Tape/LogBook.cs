using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Tape;

/// <summary>A drive's or changer's log pages as last read, and the TapeAlert flags that reading has cleared.</summary>
internal sealed class LogBook(PollContext context, params byte[] wanted)
{
    private readonly Dictionary<byte, LogPage> _pages = [];
    private readonly Dictionary<int, (long RaisedAt, long SeenAt)> _latches = [];
    private List<int>? _lastCleared;

    /// <summary>A page that the device lacks has no parameters.</summary>
    public LogPage this[byte code] => _pages.GetValueOrDefault(code) ?? new LogPage(null, code);

    /// <summary>The TapeAlert flags that the last reading itself showed; null if neither page gives them.</summary>
    public List<int>? LiveFlags => Response ?? _lastCleared;

    /// <summary>Those, and the ones that are still latched.</summary>
    public List<int>? Flags => Response ?? (_lastCleared is null
        ? null
        : [.. _latches.Where(latch => context.Time.GetElapsedTime(latch.Value.SeenAt) < context.Options.Get(TapeSettings.AlertHold)).Select(latch => latch.Key).Order()]);

    /// <summary>Whether its flags are only on the page that clears, which the settings do not let be read.</summary>
    public bool HasUnreadAlerts { get; private set; }

    private List<int>? Response => TapeAlertPages.DecodeResponse(this[TapeAlertPages.ResponseCode]);

    /// <summary>Marks an alert so that a latched flag which the device raises anew is a new one.</summary>
    public TapeAlert Stamp(TapeAlert alert) =>
        alert with { Occurrence = _latches.GetValueOrDefault(alert.Flag).RaisedAt };

    public void Unlatch(params int[] flags) => Array.ForEach(flags, flag => _latches.Remove(flag));

    /// <summary>
    /// Reads the wanted pages that the device lists. Returns the reply that kept one from being refreshed, if any.
    /// </summary>
    public ScsiReply? Refresh(DeviceChannel channel)
    {
        ScsiReply list = channel.ReadLog(LogPage.SupportedPagesCode);
        if (list.Outcome != Outcome.Good && list.Sense?.Key != SenseKey.IllegalRequest)
        {
            return list;
        }

        byte[]? supported = list.Outcome == Outcome.Good ? LogPage.DecodeSupportedPages(list.Data) : [];
        if (supported is null)
        {
            context.ReportDamage(channel.To.Address, "log page 00h");
            return ScsiReply.Failed(Outcome.Rejected, "its list of log pages is short or malformed");
        }

        ScsiReply? failure = null;
        foreach (byte code in wanted.Prepend(TapeAlertPages.ResponseCode))
        {
            ScsiReply? trouble = Keep(channel, code, supported.Contains(code) ? channel.ReadLog(code) : null);
            failure ??= trouble;
        }

        bool onlyClearing = supported.Contains(TapeAlertPages.ClearingCode)
            && !_pages.ContainsKey(TapeAlertPages.ResponseCode);
        HasUnreadAlerts = onlyClearing && channel.To.Allowance != Allowance.ClearAlerts;
        return (onlyClearing && !HasUnreadAlerts ? ReadAndLatch(channel) : null) ?? failure;
    }

    /// <summary>Keeps a page, or returns why the last one must stand.</summary>
    private ScsiReply? Keep(DeviceChannel channel, byte code, ScsiReply? reply)
    {
        // Losing one of these would pass for the end of an alert.
        bool holdsAlerts = code is TapeAlertPages.ResponseCode or DeviceStatusPage.Code or SequentialAccessPage.Code
            && this[code].IsWhole;
        switch (reply)
        {
            case { Outcome: Outcome.Good }:
                LogPage page = Open(channel, reply, code);
                if (holdsAlerts && !page.IsWhole)
                {
                    return ScsiReply.Failed(Outcome.Rejected, $"its log page {code:X2}h is short or malformed");
                }

                _pages[code] = page;
                return null;

            // Devices list pages that they then refuse, or give only with a cartridge loaded.
            case null or { Sense: { Key: SenseKey.IllegalRequest, IsDeferred: false } }:
            case { Sense: { Key: SenseKey.NotReady, IsDeferred: false } } when !holdsAlerts:
                _pages.Remove(code);
                return null;
            default:
                return reply;
        }
    }

    /// <summary>Returns the reply that kept it from that, if any.</summary>
    private ScsiReply? ReadAndLatch(DeviceChannel channel)
    {
        ScsiReply reply =
            channel.Send(ScsiCommand.LogSense(TapeAlertPages.ClearingCode, TapeAlertPages.ClearingLength));
        if (reply.Outcome != Outcome.Good)
        {
            return reply.Sense is { Key: SenseKey.IllegalRequest, IsDeferred: false } ? null : reply;
        }

        List<int> flags = TapeAlertPages.DecodeClearing(Open(channel, reply, TapeAlertPages.ClearingCode));
        foreach (int flag in flags)
        {
            bool goesOn = _lastCleared?.Contains(flag) == true && _latches.ContainsKey(flag);
            _latches[flag] = (goesOn ? _latches[flag].RaisedAt : context.Now, context.Now);
            if (!goesOn)
            {
                context.Warnings.ReportAlways($"{channel.To.Address} raised TapeAlert {flag}, which reading has cleared for other programs");
            }
        }

        _lastCleared = flags;
        return null;
    }

    private LogPage Open(DeviceChannel channel, ScsiReply reply, byte code)
    {
        LogPage page = new(reply.Data, code);
        if (!page.IsWhole)
        {
            context.ReportDamage(channel.To.Address, $"log page {code:X2}h");
        }

        return page;
    }
}
