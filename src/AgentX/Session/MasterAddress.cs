using System.Net;
using System.Net.Sockets;
using System.Text;

namespace AgentX;

/// <summary>Where a master listens (RFC 2741, 8), written as in snmpd.conf's agentXSocket.</summary>
public sealed class MasterAddress
{
    private const int DefaultPort = 705;
    private const int MaxPathBytes = 107; // sockaddr_un.sun_path, less the NUL

    private readonly string _text;
    private readonly EndPoint _endPoint;

    private MasterAddress(string text, EndPoint endPoint) => (_text, _endPoint) = (text, endPoint);

    /// <summary>
    /// Reads PATH, unix:PATH, or tcp:HOST:PORT. An IPv6 host is in brackets, and the port defaults to 705.
    /// </summary>
    /// <exception cref="FormatException">The text is none of these; the message says why.</exception>
    public static MasterAddress Parse(string text) => new(text, text.Split(':', 2) switch
    {
        [string scheme, string rest] when scheme.ToLowerInvariant() is "tcp" or "tcp6" => ParseTcp(rest),
        [string scheme, string rest] when scheme.ToLowerInvariant() is "unix" => ParsePath(rest),
        [string scheme, _] when !scheme.Contains('/') => throw new FormatException($"'{text}' is neither a path nor tcp:HOST:PORT."),
        _ => ParsePath(text),
    });

    /// <summary>The text that was parsed.</summary>
    public override string ToString() => _text;

    /// <summary>Connects a blocking socket. A name that has several addresses is tried at each.</summary>
    internal Socket Connect(TimeSpan timeout)
    {
        EndPoint[] candidates = _endPoint is DnsEndPoint named
            ? [.. Dns.GetHostAddresses(named.Host).Select(address => new IPEndPoint(address, named.Port))]
            : [_endPoint];
        SocketException failure = new((int)SocketError.HostNotFound);
        foreach (EndPoint candidate in candidates)
        {
            Socket? socket = null;
            try
            {
                // On Linux the send time-out also bounds a connect.
                socket = new(candidate.AddressFamily, SocketType.Stream, ProtocolType.Unspecified) { SendTimeout = (int)timeout.TotalMilliseconds };
                socket.Connect(candidate);
                if (candidate is IPEndPoint)
                {
                    socket.NoDelay = true;
                }

                return socket;
            }
            catch (SocketException error)
            {
                socket?.Dispose();
                failure = error;
            }
        }

        throw failure;
    }

    private static UnixDomainSocketEndPoint ParsePath(string path) => Encoding.UTF8.GetByteCount(path) is > 0 and <= MaxPathBytes
        ? new UnixDomainSocketEndPoint(path)
        : throw new FormatException($"A socket's path has 1 to {MaxPathBytes} bytes.");

    private static EndPoint ParseTcp(string hostAndPort)
    {
        string authority = hostAndPort.Length > 0 && hostAndPort.All(char.IsAsciiDigit)
            ? $"localhost:{hostAndPort}"
            : hostAndPort;
        if (!Uri.TryCreate($"tcp://{authority}", UriKind.Absolute, out Uri? uri)
            || uri is not { Host.Length: > 0, PathAndQuery: "/", Port: not 0 })
        {
            throw new FormatException($"'{hostAndPort}' is not HOST:PORT with a port from 1 to 65535.");
        }

        int port = uri.Port < 0 ? DefaultPort : uri.Port;
        return IPAddress.TryParse(uri.DnsSafeHost, out IPAddress? address)
            ? new IPEndPoint(address, port)
            : new DnsEndPoint(uri.DnsSafeHost, port);
    }
}
