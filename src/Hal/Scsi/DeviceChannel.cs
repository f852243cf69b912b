using ApplianceAgent.Hal.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>One visit to one device. Once a command has not reached it, no other is sent.</summary>
internal sealed class DeviceChannel(CommandGate gate, ScsiAddress address, DeviceType? type)
{
    // SPC-2 devices read only the low byte of the allocation length.
    private const int FirstVpdLength = 252;
    private const int MaxVpdLength = 4096;

    /// <summary>The reply that ended the visit early.</summary>
    public ScsiReply? Interruption { get; private set; }

    public ScsiReply Send(ScsiCommand command)
    {
        ScsiReply reply = Interruption ?? gate.Send(address, type, command);
        Interruption = reply.Outcome is Outcome.Good or Outcome.Rejected ? null : reply;
        return reply;
    }

    /// <summary>The page as far as the device gave it, or null if it gave none.</summary>
    public byte[]? ReadVpd(byte page)
    {
        ScsiReply reply = Send(ScsiCommand.Vpd(page, FirstVpdLength));
        if (reply.Data.Length == FirstVpdLength && VpdPage.DeclaredLength(reply.Data, page) is > FirstVpdLength and int length)
        {
            reply = Send(ScsiCommand.Vpd(page, Math.Min(length, MaxVpdLength)));
        }

        return reply.Outcome == Outcome.Good ? reply.Data : null;
    }
}
