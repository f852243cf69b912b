using System.Net;
using System.Net.Sockets;
using AgentX;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Processes;

namespace ApplianceAgent.Agent.Managers;

/// <summary>What must change in which files, so that snmpd serves just these managers. Making it changes nothing.</summary>
internal sealed class SetupPlan
{
    public const string HostsAllow = "/etc/hosts.allow";

    private readonly SnmpdConfig _operators;
    private readonly List<IPEndPoint> _operatorsListeners;

    public SetupPlan(SnmpdConfig config, List<Manager> managers, MasterAddress master, List<Oid> subtrees)
    {
        string path = PathIn(config);
        Managers = managers;
        _operators = config.Without(path);
        _operatorsListeners = Listeners.AsConfigured(_operators);
        RefuseClashes();

        IEnumerable<IPAddress> unheard =
            managers.Select(manager => manager.Own).Where(own => Listeners.At(own, _operatorsListeners) is null);
        int port = _operatorsListeners.FirstOrDefault()?.Port ?? Listeners.UsualPort;
        NewListeners = [.. unheard.Distinct().Select(own => new IPEndPoint(own, port))];

        string? content = managers.Count == 0 ? null : ManagersFile.Write(managers, Basics(master), subtrees);
        bool needsInclude = content is not null && !config.IncludedFolders.Contains(Path.GetDirectoryName(path)!);
        string includer = config.ReadsLocalFile ? SnmpdConfig.LocalFile : config.MainFile;
        FileChange[] changes =
        [
            FileChange.OfOwnFile(path, content),
            FileChange.OfBlock(includer, needsInclude ? [$"includeFile {path}"] : [], mayCreate: config.ReadsLocalFile),

            // A private snmpd has no business with the system's file.
            .. config.ReadsLocalFile ? [FileChange.OfBlock(HostsAllow, Fence(), mayCreate: true)] : Array.Empty<FileChange>(),
        ];
        Changes = [.. changes.Where(change => change.Before != change.After)];
    }

    public List<Manager> Managers { get; }

    public List<FileChange> Changes { get; }

    /// <summary>Where snmpd is to listen beside the operator's addresses.</summary>
    public List<IPEndPoint> NewListeners { get; }

    /// <summary>
    /// Whether snmpd was closed to the network until now. The operator's communities, such as Debian's "public", must
    /// then stay closed to it, so only the managers may reach snmpd at all.
    /// </summary>
    public bool NeedsFence =>
        NewListeners.Exists(listener => !IPAddress.IsLoopback(listener.Address))
        && _operatorsListeners.TrueForAll(listener => IPAddress.IsLoopback(listener.Address));

    /// <summary>In a folder that snmpd includes, or else beside its main file.</summary>
    public static string PathIn(SnmpdConfig config)
    {
        string beside = Path.Combine(Path.GetDirectoryName(config.MainFile)!, ManagersFile.Name);
        List<string> included = [.. config.IncludedFolders.Where(Directory.Exists).Select(each => Path.Combine(each, ManagersFile.Name))];
        return included.Append(beside).FirstOrDefault(File.Exists) ?? included.FirstOrDefault(beside);
    }

    /// <summary>Where a manager sends its requests.</summary>
    public IPEndPoint AddressFor(Manager manager) => Listeners.At(manager.Own, [.. _operatorsListeners, .. NewListeners])!;

    private static string InHostsAllow(IPAddress address) =>
        address.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{address}]" : $"{address}";

    private void RefuseClashes()
    {
        List<string> users = [.. Managers.Select(manager => manager.Credentials).OfType<UsmUser>().Select(user => user.Name)];
        IEnumerable<string> taken = _operators["createUser", "rouser", "rwuser", "group", "authuser"].SelectMany(words => words);
        if (users.Intersect(taken).Concat(users.Where((name, at) => users.IndexOf(name) != at)).FirstOrDefault() is { } name)
        {
            throw new InputException($"snmpd has a user {name} already. Choose another name, or leave out --user");
        }

        IEnumerable<Credentials?> known = Grant.AllIn(_operators).Select(grant => grant.Credentials);
        if (Managers.Select(manager => manager.Credentials).OfType<Community>().Intersect(known).Any())
        {
            throw new InputException("snmpd has that community already. Choose another");
        }

        if (Managers.Find(OpensSecondNetwork) is { } stranger)
        {
            throw new InputException(
                $"snmpd listens on the network, but not on {stranger.Own}, where {stranger.Name} would reach it. That would "
                + $"show its communities to a second network, so add that address to agentaddress in {_operators.MainFile} yourself");
        }
    }

    /// <summary>A fence would also shut out whoever polls the operator's own address.</summary>
    private bool OpensSecondNetwork(Manager manager) =>
        !IPAddress.IsLoopback(manager.Own)
        && Listeners.At(manager.Own, _operatorsListeners) is null
        && !_operatorsListeners.TrueForAll(listener => IPAddress.IsLoopback(listener.Address));

    private IEnumerable<string> Basics(MasterAddress master)
    {
        if (!_operators.IsMaster)
        {
            yield return "master agentx";
        }

        if (!_operators["agentXSocket"].Any() && $"{master}" != $"{new SubagentOptions().Master}")
        {
            yield return $"agentXSocket {master}";
        }

        // A line of the operator's may be there for other subagents.
        if (!_operators["agentXPerms"].Any() && UnixPeer.FindUser(UnixPeer.ServiceUser) is not null)
        {
            yield return $"agentXPerms 0660 0755 root {UnixPeer.ServiceUser}";
        }

        // The first such line ends snmpd's listening on all of IPv4, so that is kept.
        IEnumerable<IPEndPoint> kept = _operators.HasAddresses || NewListeners.Count == 0 ? [] : _operatorsListeners;
        foreach (IPEndPoint listener in kept.Concat(NewListeners))
        {
            yield return $"agentaddress {SnmpClient.Spell(listener)}";
        }
    }

    /// <summary>For TCP wrappers, which Debian's snmpd asks of each request. The first line that fits decides.</summary>
    private string[] Fence()
    {
        IEnumerable<IPAddress> allowed = Managers
            .SelectMany(manager => new[] { manager.Own, manager.Receiver.Address })
            .Prepend(IPAddress.IPv6Loopback)
            .Prepend(IPAddress.Loopback);
        return NeedsFence
            ? [$"snmpd: {string.Join(' ', allowed.Distinct().Select(InHostsAllow))} : allow", "snmpd: ALL : deny"]
            : [];
    }
}
