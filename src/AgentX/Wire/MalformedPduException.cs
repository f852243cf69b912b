namespace AgentX.Wire;

/// <summary>The peer sent bytes that are not AgentX.</summary>
internal sealed class MalformedPduException(string fault) : IOException($"malformed PDU: {fault}");
