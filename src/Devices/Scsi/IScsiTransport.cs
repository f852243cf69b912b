using ApplianceAgent.Model;

namespace ApplianceAgent.Devices.Scsi;

/// <summary>The seam to SCSI devices. Reach it only through <see cref="CommandGate"/>.</summary>
public interface IScsiTransport
{
    /// <summary>Sends one command. It can block far longer than the time-out.</summary>
    ScsiReply Send(ScsiAddress address, ScsiCommand command, TimeSpan timeout);
}
