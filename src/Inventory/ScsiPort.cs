namespace ApplianceAgent.Model;

public enum Transport
{
    Other,
    Parallel,
    FibreChannel,
    Srp,
    Iscsi,
    Sas,
}

/// <summary>An initiator or target port.</summary>
/// <param name="Name">Stays with the port, as an FC port name does.</param>
/// <param name="Identifier">Its address on the transport, such as an FC port ID.</param>
/// <param name="DeviceName">The name of the device that has the port.</param>
public sealed record ScsiPort(
    Transport Transport, ScsiName? Name = null, ScsiName? Identifier = null, ScsiName? DeviceName = null);
