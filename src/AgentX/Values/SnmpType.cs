namespace AgentX;

/// <summary>The type of a value, numbered as on the wire (RFC 2741, 5.4).</summary>
public enum SnmpType
{
    /// <summary>No value: a GET answers noSuchInstance and a walk skips it.</summary>
    Absent = 0,

    /// <summary>INTEGER or Integer32.</summary>
    Integer32 = 2,

    /// <summary>OCTET STRING, which also carries text and BITS.</summary>
    OctetString = 4,

    /// <summary>NULL.</summary>
    Null = 5,

    /// <summary>OBJECT IDENTIFIER.</summary>
    ObjectIdentifier = 6,

    /// <summary>An IPv4 address.</summary>
    IpAddress = 64,

    /// <summary>Counter32.</summary>
    Counter32 = 65,

    /// <summary>Gauge32 or Unsigned32.</summary>
    Gauge32 = 66,

    /// <summary>Hundredths of a second.</summary>
    TimeTicks = 67,

    /// <summary>Opaque.</summary>
    Opaque = 68,

    /// <summary>Counter64.</summary>
    Counter64 = 70,

    /// <summary>The answer for a name under no object.</summary>
    NoSuchObject = 128,

    /// <summary>The answer for a missing instance of a known object.</summary>
    NoSuchInstance = 129,

    /// <summary>The answer when nothing follows a name.</summary>
    EndOfMibView = 130,
}
