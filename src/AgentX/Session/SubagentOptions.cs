using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace AgentX;

/// <summary>How a subagent reaches its master and presents itself.</summary>
public sealed class SubagentOptions
{
    /// <summary>Where the master listens. The default is net-snmp's /var/agentx/master.</summary>
    public MasterAddress Master { get; init; } = MasterAddress.Parse("/var/agentx/master");

    /// <summary>The subagent's OID in the Open PDU. The default is none.</summary>
    public Oid Id { get; init; }

    /// <summary>The subagent's name in the Open PDU.</summary>
    public string Description { get; init; } = "";

    /// <summary>
    /// Whether to send big-endian PDUs. The master's are read in either order. The default is little-endian.
    /// </summary>
    public bool NetworkByteOrder { get; init; }

    /// <summary>The pause between attempts to connect. The default is half a second.</summary>
    public TimeSpan ReconnectInterval { get; init; } = TimeSpan.FromMilliseconds(500);

    /// <summary>The pause before a refused registration is tried again. The default is 2 seconds.</summary>
    public TimeSpan RegisterRetryInterval { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>The pause between pings. The default is 15 seconds.</summary>
    public TimeSpan PingInterval { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>
    /// How long the master may leave a PDU unread or unanswered before the session ends. The default is 30 seconds.
    /// </summary>
    public TimeSpan ResponseTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>
    /// How many notifications may wait for the master. Past that the oldest is dropped. The default is 4,096.
    /// </summary>
    public int NotificationQueueLength { get; init; } = 4096;

    /// <summary>Told of sessions, refusals and faults. It must not block.</summary>
    public ILogger Logger { get; init; } = NullLogger.Instance;
}
