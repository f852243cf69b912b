using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace ApplianceAgent.Agent.Tests;

/// <summary>snmpsim on loopback. Each walk in its folder is a switch, and the walk's name is the community.</summary>
internal sealed class SwitchSimulator : IDisposable
{
    private readonly Tool _simulator;

    public SwitchSimulator(params (string Name, string Walk)[] switches)
    {
        Assert.True(File.Exists("/usr/bin/snmpsimd"), "snmpsim is not installed");
        Array.ForEach(switches, device => Folder.Write($"walks/{device.Name}.snmprec", device.Walk));
        Array.ForEach(switches, device => Folder.Write($"conf/hosts/{device.Name}.conf", $"transport udp:{Address}\ndefVersion 2c\ndefCommunity {device.Name}\n"));
        Directory.CreateDirectory(Folder["cache"]);

        // It refuses to run as root.
        Tool.Run("chmod", "-R", "a+rwX", Folder.Root);
        string[] user = Environment.IsPrivilegedProcess ? ["--process-user=nobody", "--process-group=nogroup"] : [];
        _simulator = new Tool("snmpsimd", [$"--data-dir={Folder["walks"]}", $"--cache-dir={Folder["cache"]}", $"--agent-udpv4-endpoint={Address}", "--v2c-arch", "--logging-method=null", .. user]);
        Wait.Until(() => Tool.Run("snmpgetnext", "-m", "", "-v2c", "-c", switches[0].Name, "-t", "0.2", "-r", "0", Address, ".1").ExitCode == 0);
    }

    public TempFolder Folder { get; } = new();

    public string Address { get; } = $"127.0.0.1:{SnmpRig.FreePort(SocketType.Dgram)}";

    public string ConfigPath => Folder["conf"];

    /// <summary>
    /// A walk made from a MIB's published facts, which give each object's OID and type. A line is "OBJECT.INDEX VALUE", where
    /// the value is a label, a number, text, or octets after "0x".
    /// </summary>
    public static string Walk(params (string Module, string Lines)[] modules)
    {
        IEnumerable<(uint[] Oid, string Value)> records =
            from module in modules
            let facts = File.ReadLines(Repository.Shared($"mibs/facts/{module.Module}.tsv")).Select(line => line.Split('\t')).ToLookup(fact => fact[1])
            from line in module.Lines.Split(['\n', ';'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            let words = line.Split(' ', 2)
            let name = words[0].Split('.', 2)
            let fact = facts[name[0]].Single()
            select (Array.ConvertAll($"{fact[0][1..]}.{name[1]}".Split('.'), uint.Parse), Encode(fact, words[1]));
        return string.Concat(records.OrderBy(record => AgentX.Oid.Create(record.Oid)).Select(record => $"{string.Join('.', record.Oid)}|{record.Value}\n"));
    }

    public static Tool Fabric(string configPath, params string[] arguments) =>
        new Tool(SnmpRig.Binary, ["fabric", "--config", "/dev/null", "--state-dir", "/none", .. arguments], new Dictionary<string, string> { ["SNMPCONFPATH"] = configPath }).Finish();

    /// <summary>The JSON of "fabric", on a mock machine.</summary>
    public JsonElement Read(string host, string machine = "{}") =>
        JsonElement.Parse(Fabric(ConfigPath, "--json", "--switch", host, "--mock", Folder.Write("machine.json", machine)).Output);

    public void Dispose()
    {
        _simulator.Dispose();
        Folder.Dispose();
    }

    private static string Encode(string[] fact, string value) => (fact[5], value) switch
    {
        (_, ['0', 'x', .. string hex]) => $"4x|{hex}",
        ("OCTET STRING", _) => $"4x|{Convert.ToHexString(Encoding.Latin1.GetBytes(value))}",
        ("Counter32", _) => $"65|{value}",
        ("Counter64", _) => $"70|{value}",
        ("Unsigned32" or "Gauge32", _) => $"66|{value}",
        _ => $"2|{(char.IsLetter(value[0]) ? fact[8].Split(',').Single(label => label.EndsWith($"={value}", StringComparison.Ordinal)).Split('=')[0] : value)}",
    };
}
