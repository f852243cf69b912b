using ApplianceAgent.Hal.Model;
using ApplianceAgent.Hal.Tape;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>What the settings let a device be asked.</summary>
internal enum Permission
{
    InquiryOnly,
    Usual,

    /// <summary>Also the TapeAlert page that reading clears.</summary>
    ClearAlerts,
}

internal readonly record struct Addressee(ScsiAddress Address, DeviceType? Type, Permission Permission);

/// <summary>The one way to a device. It holds the allow-list, for real hardware, captures and mocks alike.</summary>
internal sealed class CommandGate(IScsiTransport transport, ProblemLog problems)
{
    // A time-out starts the kernel's error handling, which may reset a device in use. A drive or robot can
    // leave a command waiting behind a rewind or a move; the kernel's tape driver allows 15 minutes.
    private static readonly TimeSpan DiskTimeout = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan MechanismTimeout = TimeSpan.FromMinutes(15);

    public ScsiReply Send(Addressee to, ScsiCommand command)
    {
        if (!IsAllowed(to, command.Cdb))
        {
            throw new InvalidOperationException($"Command {Convert.ToHexString(command.Cdb)} is not on the allow-list for {to}.");
        }

        ScsiReply reply = transport.Send(to.Address, command, to.Type is DeviceType.Tape or DeviceType.Changer or null ? MechanismTimeout : DiskTimeout);
        if (reply.Sense is ({ Key: SenseKey.UnitAttention } or { IsDeferred: true }) and var sense)
        {
            string what = sense.IsDeferred ? "the error of an earlier command" : "a unit attention";
            problems.ReportAlways($"{to.Address} gave the agent {what} that other programs on this machine will not see: {sense}");
        }

        return reply;
    }

    private static bool IsAllowed(Addressee to, byte[] cdb) => cdb switch
    {
        // INQUIRY alone changes no power state and leaves a unit attention pending.
        [(byte)Opcode.Inquiry, 0 or 1, _, _, _, 0] => true,
        _ when to.Permission == Permission.InquiryOnly || to.Type is not (DeviceType.Tape or DeviceType.Changer) => false,

        // Byte 1 must be 0: its SP bit would make the device save its logs.
        [(byte)Opcode.LogSense, 0, byte page, 0, 0, 0, 0, _, _, 0] => (page & 0x3F) != TapeAlertPages.ClearingCode || to.Permission == Permission.ClearAlerts,
        _ when to.Type != DeviceType.Changer => false,
        [(byte)Opcode.ModeSense6, ScsiCommand.NoBlockDescriptors, _, 0, _, 0] => true,
        [(byte)Opcode.ModeSense10, ScsiCommand.NoBlockDescriptors, _, 0, 0, 0, 0, _, _, 0] => true,
        [(byte)Opcode.ReadElementStatus, _, _, _, _, _, byte flags, _, _, _, 0, 0] => (flags & ScsiCommand.CurrentData) != 0,
        _ => false,
    };
}
