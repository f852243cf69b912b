namespace AgentX;

/// <summary>Why a SET is refused (RFC 3416, 4.2.5).</summary>
public enum SetError
{
    /// <summary>Nothing is wrong.</summary>
    None = 0,

    /// <summary>A reason that has no code of its own.</summary>
    General = 5,

    /// <summary>The variable is out of reach.</summary>
    NoAccess = 6,

    /// <summary>The value has another type than the object.</summary>
    WrongType = 7,

    /// <summary>The value is too long or too short.</summary>
    WrongLength = 8,

    /// <summary>The value is not encoded as its type demands.</summary>
    WrongEncoding = 9,

    /// <summary>The object can never take this value.</summary>
    WrongValue = 10,

    /// <summary>The instance does not exist and can never be made.</summary>
    NoCreation = 11,

    /// <summary>The object cannot take this value now.</summary>
    InconsistentValue = 12,

    /// <summary>Something that the change needs is lacking.</summary>
    ResourceUnavailable = 13,

    /// <summary>The object is read-only.</summary>
    NotWritable = 17,

    /// <summary>The instance does not exist and cannot be made now.</summary>
    InconsistentName = 18,
}
