using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scsi;

namespace ApplianceAgent.Hal.Tape;

/// <summary>A drive's or changer's log pages as last read, and the TapeAlert flags that reading has cleared.</summary>
internal sealed class LogBook(PollContext context, params byte[] wanted)
{
    private readonly Dictionary<byte, LogPage> _pages = [];
    private readonly Dictionary<int, long> _latchedAt = [];
    private bool _readsClearingPage;

    /// <summary>A page that the device lacks has no parameters.</summary>
    public LogPage this[byte code] => _pages.GetValueOrDefault(code) ?? new LogPage(null, code);

    /// <summary>The raised TapeAlert flags; null if neither page gives them.</summary>
    public List<int>? Flags => TapeAlertPages.DecodeResponse(this[TapeAlertPages.ResponseCode]) ?? (_readsClearingPage
        ? [.. _latchedAt.Where(latch => context.Time.GetElapsedTime(latch.Value) < context.Options.AlertHold).Select(latch => latch.Key).Order()]
        : null);

    public void Unlatch(params int[] flags) => Array.ForEach(flags, flag => _latchedAt.Remove(flag));

    /// <summary>Reads the wanted pages that the device lists. Returns the reply that kept one from being refreshed, if any.</summary>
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
            ScsiReply? reply = supported.Contains(code) ? channel.ReadLog(code) : null;
            if (reply is { Outcome: Outcome.Good })
            {
                _pages[code] = Open(channel, reply, code);
            }
            else if (reply is null or { Sense.Key: SenseKey.IllegalRequest or SenseKey.NotReady })
            {
                // Devices list pages that they then refuse, or give only with a cartridge loaded.
                _pages.Remove(code);
            }
            else
            {
                failure ??= reply;
            }
        }

        if (channel.To.Permission == Permission.ClearAlerts && supported.Contains(TapeAlertPages.ClearingCode) && !_pages.ContainsKey(TapeAlertPages.ResponseCode)
            && channel.Send(ScsiCommand.LogSense(TapeAlertPages.ClearingCode, TapeAlertPages.ClearingLength)) is { Outcome: Outcome.Good } alerts)
        {
            _readsClearingPage = true;
            TapeAlertPages.DecodeClearing(Open(channel, alerts, TapeAlertPages.ClearingCode)).ForEach(flag => _latchedAt[flag] = context.Now);
        }

        return failure;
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
