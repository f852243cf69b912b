using ApplianceAgent.Hal.Model;

namespace ApplianceAgent.Hal.Scsi;

/// <summary>The one way to a device. It holds the allow-list, for real hardware, captures and mocks alike.</summary>
internal sealed class CommandGate(IScsiTransport transport, ProblemLog problems)
{
    // A time-out starts the kernel's error handling, which may reset a device in use. A drive or robot can
    // leave a command waiting behind a rewind or a move; the kernel's tape driver allows 15 minutes.
    private static readonly TimeSpan DiskTimeout = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan MechanismTimeout = TimeSpan.FromMinutes(15);

    public ScsiReply Send(ScsiAddress address, DeviceType? type, ScsiCommand command)
    {
        if (!IsAllowed(command.Cdb))
        {
            throw new InvalidOperationException($"Command {Convert.ToHexString(command.Cdb)} is not on the allow-list.");
        }

        ScsiReply reply = transport.Send(address, command, type is DeviceType.Tape or DeviceType.Changer or null ? MechanismTimeout : DiskTimeout);
        if (reply.Sense is { Key: SenseKey.UnitAttention } attention)
        {
            problems.Report($"{address} gave the agent a unit attention that other programs on this machine will not see: {attention}");
        }

        return reply;
    }

    // INQUIRY changes no power state and leaves a unit attention pending.
    private static bool IsAllowed(byte[] cdb) => cdb is [(byte)Opcode.Inquiry, 0 or 1, _, _, _, 0];
}
