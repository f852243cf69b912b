using System.Net;
using System.Net.Sockets;
using AgentX;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Managers;

/// <summary>The file of snmpd's settings that setup owns. It is also the only record of the managers.</summary>
internal static class ManagersFile
{
    public const string Name = "appliance-agent-managers.conf";

    private const string View = "appliance-agent";
    private const string ManagerMark = "# manager";

    /// <summary>What managers find a host by, and what setup proves its result with.</summary>
    private static readonly Oid[] OfSnmpd = [Proof.SystemGroup, Proof.EngineId, Proof.TrapsSent];

    /// <summary>Whether snmpd and a shell's single quotes both take it as it is.</summary>
    public static bool IsOneWord(string text) =>
        text.All(each => each is > ' ' and <= '~' and not ('"' or '\'' or '\\' or '#'));

    /// <exception cref="InputException">It has been edited so that a manager cannot be told.</exception>
    public static List<Manager> Read(string path, bool skipsDamaged = false)
    {
        List<Manager> managers = [];
        string[][] lines = File.Exists(path)
            ? [.. File.ReadLines(path).Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))]
            : [];
        foreach ((int number, string[] words) in lines.Index().Where(line => line.Item is ["#", "manager", ..]))
        {
            Credentials? credentials = lines.ElementAtOrDefault(number + 1) switch
            {
                ["createUser", .. string[] user] => UsmUser.FromCreateUser(user),
                ["rocommunity" or "rocommunity6", string secret, ..] => new Community(secret),
                _ => null,
            };
            if (words is [_, _, string name, "at", string at, "through", string through]
                && IPEndPoint.TryParse(at, out IPEndPoint? receiver)
                && IPAddress.TryParse(through, out IPAddress? own)
                && credentials is not null)
            {
                managers.Add(new Manager(name, receiver, own, credentials));
            }
            else if (!skipsDamaged)
            {
                throw new InputException(
                    $"{path}:{number + 1}: this manager's lines have been changed. "
                    + "Restore them, or start anew with 'setup --undo'");
            }
        }

        return managers;
    }

    /// <param name="basics">What snmpd needs and the operator's own lines do not give it.</param>
    public static string Write(List<Manager> managers, IEnumerable<string> basics, IEnumerable<Oid> subtrees)
    {
        string[] lines =
        [
            "# 'appliance-agent setup' writes this file anew each time, and 'appliance-agent setup --undo' removes it.",
            .. basics,
            "",
            .. OfSnmpd.Concat(subtrees).Order().Select(oid => $"view {View} included .{oid}"),
            .. managers.SelectMany(LinesOf),
        ];
        return string.Join('\n', lines) + '\n';
    }

    private static IEnumerable<string> LinesOf(Manager manager)
    {
        yield return "";
        yield return $"{ManagerMark} {manager.Name} at {manager.Receiver} through {manager.Own}";
        string receiver = SnmpClient.Spell(manager.Receiver);
        if (manager.Credentials is UsmUser(var name, var auth, var authSecret, var privacy, var privacySecret))
        {
            yield return $"createUser {name} {auth} {authSecret} {privacy} {privacySecret}";
            yield return $"rouser {name} priv -V {View}";
            string keys = $"-a {auth} -A {authSecret} -x {privacy} -X {privacySecret}";
            yield return $"trapsess -v 3 -u {name} -l authPriv {keys} {receiver}";
        }
        else if (manager.Credentials is Community(var secret))
        {
            // setup and doctor ask from this machine's own address.
            string directive = manager.Own.AddressFamily == AddressFamily.InterNetwork ? "rocommunity" : "rocommunity6";
            foreach (IPAddress source in new[] { manager.Receiver.Address, manager.Own }.Distinct())
            {
                yield return $"{directive} {secret} {source} -V {View}";
            }

            yield return $"trap2sink {receiver} {secret}";
        }
    }
}
