using AgentX.Wire;
using Microsoft.Extensions.Logging;

namespace AgentX.Session;

internal static partial class SessionLog
{
    [LoggerMessage(LogLevel.Information, "Joined the AgentX master at {Master}")]
    public static partial void SessionOpened(this ILogger logger, MasterAddress master);

    [LoggerMessage(LogLevel.Warning, "No session with the AgentX master at {Master}: {Cause}. Still trying.")]
    public static partial void NoSession(this ILogger logger, MasterAddress master, string cause);

    [LoggerMessage(LogLevel.Error,
        "{Subtree} is already registered with the master, by another copy of this program or another subagent. Stop that one. Still trying.")]
    public static partial void AlreadyRegistered(this ILogger logger, Oid subtree);

    [LoggerMessage(LogLevel.Error, "The master refused {Request} of {Oid}: {Error}. Still trying.")]
    public static partial void ClaimRefused(this ILogger logger, PduType request, Oid oid, ResponseError error);

    [LoggerMessage(LogLevel.Information, "The master has now accepted {Oid}")]
    public static partial void GrantedAtLast(this ILogger logger, Oid oid);

    [LoggerMessage(LogLevel.Warning, "The master refused {Request}: {Error}")]
    public static partial void Refused(this ILogger logger, PduType request, ResponseError error);

    [LoggerMessage(LogLevel.Warning, "The notification queue is full: {Count} dropped so far, the oldest first")]
    public static partial void NotificationsDropped(this ILogger logger, long count);

    [LoggerMessage(LogLevel.Error, "{Request} failed")]
    public static partial void CallbackFailed(this ILogger logger, Exception error, PduType request);
}
