using System.Net;
using AgentX;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Processes;

namespace ApplianceAgent.Agent.Managers;

/// <summary>What must change in which files, so that snmpd serves these managers. Making it changes nothing.</summary>
internal sealed class SetupPlan
{
    private readonly SnmpdConfig _operators;
    private readonly List<IPEndPoint> _operatorsListeners;

    /// <param name="snmpdGroup">The group that must be able to read the secrets.</param>
    public SetupPlan(
        SnmpdConfig config, List<Manager> managers, MasterAddress master, List<Oid> subtrees, string snmpdGroup)
    {
        string path = PathIn(config);
        Managers = managers;
        _operators = config.Without(path);
        _operatorsListeners = Listeners.AsConfigured(_operators);

        int port = _operatorsListeners.FirstOrDefault()?.Port ?? Listeners.UsualPort;
        IEnumerable<IPAddress> unheard = managers.Select(manager => manager.Own).Where(own => !IsHeard(own));
        NewListeners = [.. unheard.Distinct().Select(own => new IPEndPoint(own, port))];

        string? content = managers.Count == 0 ? null : ManagersFile.Write(managers, Basics(master), subtrees);
        bool isIncluded = config.IncludedFolders.Exists(folder => FileIn(folder) == path);
        string[] include = content is null || isIncluded ? [] : [$"includeFile {path}"];
        List<FileChange> changes = [FileChange.OfOwnFile(path, content, snmpdGroup)];
        if (config.ReadsLocalFile)
        {
            changes.Add(FileChange.OfBlock(SnmpdConfig.LocalFile, include, mayCreate: true));
            changes.Add(FileChange.OfBlock(Fence.HostsAllow, NeedsFence ? Fence.LinesFor(managers) : []));
        }
        else
        {
            // An snmpd with files of its own has no business with the system's.
            changes.Add(FileChange.OfBlock(config.MainFile, include));
        }

        Changes = changes.FindAll(change => change.Before != change.After);
    }

    public List<Manager> Managers { get; }

    public List<FileChange> Changes { get; }

    /// <summary>Where snmpd is to listen beside the operator's addresses.</summary>
    public List<IPEndPoint> NewListeners { get; }

    /// <summary>Whether the plan opens an snmpd that the operator has closed to the network.</summary>
    public bool NeedsFence => NewOnNetwork is not null && !WasOnNetwork;

    private IPEndPoint? NewOnNetwork => NewListeners.Find(listener => !IPAddress.IsLoopback(listener.Address));

    private bool WasOnNetwork =>
        _operators.ListensOtherwise || _operatorsListeners.Exists(listener => !IPAddress.IsLoopback(listener.Address));

    /// <summary>In a folder that snmpd includes, or else beside its main file.</summary>
    public static string PathIn(SnmpdConfig config)
    {
        string beside = FileIn(Path.GetDirectoryName(config.MainFile)!);
        List<string> included = [.. config.IncludedFolders.Where(Directory.Exists).Select(FileIn)];
        return included.Append(beside).FirstOrDefault(File.Exists) ?? included.FirstOrDefault(beside);
    }

    /// <summary>Where a manager sends its requests.</summary>
    public IPEndPoint AddressFor(Manager manager) =>
        Listeners.At(manager.Own, [.. _operatorsListeners, .. NewListeners])!;

    /// <exception cref="InputException">
    /// It would take over the operator's credentials, or open more than it should.
    /// </exception>
    public void RefuseIfUnsafe()
    {
        if ((FindClash() ?? FindExposure()) is { } reason)
        {
            throw new InputException(reason);
        }
    }

    private static string FileIn(string folder) => Path.Combine(folder, ManagersFile.Name);

    private bool IsHeard(IPAddress own) => Listeners.At(own, _operatorsListeners) is not null;

    private string? FindClash()
    {
        HashSet<string> names =
            [.. _operators["createUser", "rouser", "rwuser", "group", "authuser"].SelectMany(words => words)];
        List<Credentials> credentials = Managers.ConvertAll(manager => manager.Credentials);
        if (credentials.OfType<UsmUser>().FirstOrDefault(user => !names.Add(user.Name)) is { } taken)
        {
            return $"snmpd has a user {taken.Name} already. Choose another name, or leave out --user";
        }

        return Grant.AllIn(_operators).Exists(grant => grant.Credentials is Community own && credentials.Contains(own))
            ? "snmpd has that community already. Choose another"
            : null;
    }

    private string? FindExposure()
    {
        if (NewOnNetwork is not { } listener)
        {
            return null;
        }

        string advice =
            $"If that is meant, add 'agentaddress {SnmpClient.Spell(listener)}' to {_operators.MainFile} yourself";

        // A fence would also shut out whoever polls the operator's own address.
        if (WasOnNetwork)
        {
            return $"snmpd does not listen on {listener.Address}, where the manager would reach it. "
                + $"Its communities would then be open to that whole network. {advice}";
        }

        if (_operators["rwcommunity", "rwcommunity6"].Any(words => words is [_] or [_, "default", ..]))
        {
            return $"snmpd has a community that may write from anywhere, and so then from the manager. {advice}";
        }

        string hostsAllow = FileChange.OfBlock(Fence.HostsAllow, []).After ?? "";
        return _operators.ReadsLocalFile && Fence.FindGap(hostsAllow) is { } line
            ? $"the line '{line.Trim()}' in {Fence.HostsAllow} would let other hosts reach snmpd too. {advice}"
            : null;
    }

    private IEnumerable<string> Basics(MasterAddress master)
    {
        if (!_operators.IsMaster)
        {
            yield return "master agentx";
        }

        if (!_operators["agentXSocket"].Any() && $"{master}" != $"{new SubagentOptions().Master}")
        {
            yield return ManagersFile.IsOneWord($"{master}")
                ? $"agentXSocket {master}"
                : throw new InputException("the AgentX socket's name cannot be written in snmpd's settings");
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
}
