namespace ApplianceAgent.Model;

/// <summary>
/// The bays' locate LEDs: the one thing that a manager can change in the hardware. Any thread may ask.
/// </summary>
public interface ILocateLeds
{
    /// <summary>Zero puts it out.</summary>
    void Light(DiskBay bay, TimeSpan duration);

    /// <summary>Null if nobody has asked the agent about this LED.</summary>
    TimeSpan? Remaining(DiskBay bay);
}
