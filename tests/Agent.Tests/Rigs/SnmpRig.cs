using System.Net;
using System.Net.Sockets;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The published binary behind a real snmpd and snmptrapd on loopback, asked with net-snmp's tools and our MIB files.</summary>
internal sealed class SnmpRig : IDisposable
{
    public static readonly string[] Version1 = ["-v1", "-c", "test"], Version2 = ["-v2c", "-c", "test"];
    public static readonly string[] Version3 = ["-v3", "-u", "tester", "-l", "authPriv", "-a", "SHA", "-A", "test-auth-phrase", "-x", "AES", "-X", "test-priv-phrase"];

    private readonly List<Tool> _started = [];
    private readonly Dictionary<string, string> _environment;

    public SnmpRig(bool tcp = false)
    {
        Directory.CreateDirectory(Folder["snmp/cert_indexes"]);
        _environment = new() { ["MIBDIRS"] = $"{Repository.Root}/mibs", ["MIBS"] = "ALL", ["SNMPCONFPATH"] = Folder["none"], ["SNMP_PERSISTENT_DIR"] = Folder["snmp"] };
        Socket = tcp ? $"tcp:127.0.0.1:{FreePort(SocketType.Stream)}" : Folder["master"];
        (Traps, int sink) = StartReceiver();
        Folder.Write("master.conf", $"""
            agentaddress udp:127.0.0.1:{Port}
            master agentx
            agentXSocket {Socket}
            rwcommunity test 127.0.0.1
            createUser tester SHA test-auth-phrase AES test-priv-phrase
            rwuser tester priv
            trap2sink 127.0.0.1:{sink} test
            """);
    }

    public static string Binary { get; } = $"{Repository.Root}/artifacts/appliance-agent";

    /// <summary>Of every program that it starts.</summary>
    public IDictionary<string, string> Environment => _environment;

    public TempFolder Folder { get; } = new();

    public string Socket { get; }

    public int Port { get; } = FreePort(SocketType.Dgram);

    public Tool Traps { get; }

    /// <summary>One instance's value, or the tool's complaint.</summary>
    public string this[string name] => Snmp("snmpget", "-Oqv", name).Trim('"');

    public (Tool Receiver, int Port) StartReceiver(string settings = "disableAuthorization yes\n", int? onPort = null)
    {
        int port = onPort ?? FreePort(SocketType.Dgram);
        Tool receiver = Start("snmptrapd", "-f", "-Lo", "-X", "-C", "-c", Folder.Write("traps.conf", settings), "-F", @"%v\n", $"udp:127.0.0.1:{port}");
        Wait.Until(() => receiver.Output.Contains("NET-SNMP", StringComparison.Ordinal));
        return (receiver, port);
    }

    public Tool StartMaster()
    {
        Tool master = Start("snmpd", "-f", "-Lo", "-C", "-I", "-smux", "-c", Folder["master.conf"]);
        Wait.Until(() => master.Output.Contains("NET-SNMP version", StringComparison.Ordinal));
        return master;
    }

    public Tool StartAgent(params string[] arguments) => StartAgentWithState("state", arguments);

    public Tool StartAgentWithState(string state, params string[] arguments) =>
        Start(Binary, ["run", "--socket", Socket, "--state-dir", Folder[state], "--poll", "1", .. arguments.Contains("--config") ? [] : new[] { "--config", "/dev/null" }, .. arguments]);

    /// <summary>Starts snmpd and the agent, and waits for the last module to be registered.</summary>
    public Tool Serve(params string[] arguments)
    {
        StartMaster();
        Tool agent = StartAgent(arguments);
        WaitUntilServed();
        return agent;
    }

    public void WaitUntilServed() => Wait.Until(() => this["cpqFcaMibRevMajor.0"] == "2");

    public void WaitForTrap(string part) => Wait.Until(() => Traps.Output.Contains(part, StringComparison.Ordinal), part);

    public string Snmp(string tool, params string[] arguments) => Snmp(Version2, tool, arguments);

    /// <summary>Options may stand among the arguments.</summary>
    public string Snmp(string[] version, string tool, params string[] arguments)
    {
        using Tool run = new Tool(tool, [.. version, "-t", "10", "-r", "0", .. arguments.Where(IsOption), $"127.0.0.1:{Port}", .. arguments.Where(word => !IsOption(word))], _environment).Finish();
        return (run.Output + run.Errors).Trim();

        static bool IsOption(string word) => word.StartsWith('-');
    }

    public void Dispose()
    {
        _started.Reverse();
        _started.ForEach(tool => tool.Dispose());
        Folder.Dispose();
    }

    public static int FreePort(SocketType type)
    {
        using Socket probe = new(AddressFamily.InterNetwork, type, ProtocolType.Unspecified);
        probe.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)probe.LocalEndPoint!).Port;
    }

    private Tool Start(string program, params string[] arguments)
    {
        _started.Add(new Tool(program, arguments, _environment));
        return _started[^1];
    }
}
