namespace AgentX.Wire;

/// <summary>RFC 2741, 6.1.</summary>
internal enum PduType : byte
{
    Open = 1,
    Close = 2,
    Register = 3,
    Unregister = 4,
    Get = 5,
    GetNext = 6,
    GetBulk = 7,
    TestSet = 8,
    CommitSet = 9,
    UndoSet = 10,
    CleanupSet = 11,
    Notify = 12,
    Ping = 13,
    AddAgentCaps = 16,
    RemoveAgentCaps = 17,
    Response = 18,
}

/// <summary>RFC 2741, 6.1.</summary>
[Flags]
internal enum PduFlags : byte
{
    None = 0,
    InstanceRegistration = 0x01,
    NonDefaultContext = 0x08,
    NetworkByteOrder = 0x10,
}

/// <summary>RFC 2741, 6.2.2.</summary>
internal enum CloseReason : byte
{
    Other = 1,
    ParseError = 2,
    ProtocolError = 3,
    Timeouts = 4,
    Shutdown = 5,
    ByManager = 6,
}

/// <summary>RFC 2741, 6.2.16. A <see cref="SetError"/> travels in the same field.</summary>
internal enum ResponseError : ushort
{
    None = 0,
    TooBig = 1,
    General = 5,
    CommitFailed = 14,
    UndoFailed = 15,
    OpenFailed = 256,
    NotOpen = 257,
    UnsupportedContext = 262,
    DuplicateRegistration = 263,
    UnknownRegistration = 264,
    UnknownAgentCaps = 265,
    ParseError = 266,
    RequestDenied = 267,
    ProcessingError = 268,
}
