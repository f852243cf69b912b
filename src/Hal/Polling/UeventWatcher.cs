using ApplianceAgent.Hal.Interop;
using Microsoft.Win32.SafeHandles;

namespace ApplianceAgent.Hal.Polling;

/// <summary>Hears from the kernel when storage comes or goes. An event only brings the next scan forward; nothing in it is believed.</summary>
internal sealed class UeventWatcher : IDisposable
{
    private readonly SafeFileHandle? _socket = Libc.OpenUeventSocket();
    private readonly byte[] _message = new byte[8192];

    public UeventWatcher(ProblemLog problems)
    {
        if (_socket is null)
        {
            problems.Report("cannot listen to the kernel's uevents; devices that come or go will show at the next poll");
        }
    }

    /// <summary>Whether a message, "ACTION@PATH" and then KEY=VALUE strings, is about storage.</summary>
    public static bool IsAboutStorage(ReadOnlySpan<byte> message) =>
        message.IndexOf("\0SUBSYSTEM=scsi"u8) >= 0 || message.IndexOf("\0SUBSYSTEM=fc_"u8) >= 0 || message.IndexOf("\0SUBSYSTEM=iscsi_"u8) >= 0
        || message.IndexOf("\0SUBSYSTEM=nvme"u8) >= 0 || message.IndexOf("\0DEVNAME=md"u8) >= 0 || message.IndexOf("\0DM_ACTION=PATH_"u8) >= 0;

    /// <summary>Reads all that has arrived, without waiting.</summary>
    public bool TakeChange()
    {
        bool changed = false;
        while (_socket is not null)
        {
            int length = (int)Libc.Read(_socket, _message, _message.Length);
            if (length <= 0 && Libc.Errno != Libc.ENOBUFS)
            {
                break;
            }

            // After an overflow we cannot know what was lost.
            changed |= length < 0 || IsAboutStorage(_message.AsSpan(0, length));
        }

        return changed;
    }

    public void Dispose() => _socket?.Dispose();
}
