using AgentX;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Serving;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;

namespace ApplianceAgent.Agent.Doctor;

/// <summary>What stands between the agent and a manager.</summary>
internal sealed class SnmpdChecks(MasterAddress master, MasterProbe probe, SnmpdConfig config)
{
    private const string Permissions = "  agentXPerms 0660 0755 root appliance-agent";
    private const string Unregistered = "The agent is not registered with snmpd.";

    private static readonly Finding NotRunning = new(
        "The agent is not running.",
        "Run:",
        "  sudo systemctl enable --now appliance-agent",
        "If it stops again, this says why:",
        "  sudo journalctl -u appliance-agent");

    private readonly ReachChecks _reach = new(config, Listeners.Of(probe.Process, config));

    /// <inheritdoc cref="ReachChecks.Proof"/>
    public string? Proof => _reach.Proof;

    /// <summary>Null if it has one, or that cannot be told.</summary>
    public Finding? MissingTrapDestination => config.Unreadable is not null || config.HasTrapDestination
        ? null
        : Mend.BySetup(
            config, "snmpd has no trap destination, so no trap leaves this machine.", "  trap2sink MANAGER COMMUNITY");

    /// <summary>Null if the agent can join snmpd.</summary>
    /// <param name="isJoined">What the running agent says of itself, if there is one.</param>
    public Finding? CheckSession(bool? isJoined)
    {
        string[] sockets = config["agentXSocket"].LastOrDefault()?[0].Split(',') ?? [$"{new SubagentOptions().Master}"];
        bool isReadable = config.Unreadable is null;
        bool letsAgentIn = config["agentXPerms"].Any(words => words.Contains("appliance-agent"));
        return (isJoined, probe) switch
        {
            (true, _) or (null, { IsReachable: true }) => null,
            (null, { IsForbidden: true }) when !isReadable || letsAgentIn =>
                new($"The socket {master} is closed to you. Run this command with sudo."),
            (_, { IsForbidden: true }) or (false, { IsReachable: true }) => ClosedSocket(letsAgentIn),
            _ when isReadable && !config.IsMaster => Mend.BySetup(
                config, $"{Unregistered} snmpd is not set up as an AgentX master.", "  master agentx", Permissions),
            _ when isReadable && !sockets.Any(IsMasters) => new(
                $"{Unregistered} It looks for snmpd at {master}, but snmpd is set to listen at {sockets[0]}.",
                $"Put this in {SettingsLoader.DefaultFile}, and run 'sudo systemctl restart appliance-agent':",
                "  [agent]",
                $"  socket = {sockets[0]}"),
            _ => Mend.ByRestart(
                $"{Unregistered} snmpd does not answer at {master}. "
                + "It is down, or has not read its settings since they changed."),
        };
    }

    public IEnumerable<Finding> Check(Observation seen)
    {
        Finding?[] findings =
        [
            // The agent joins only when it has something to serve.
            CheckSession(seen is { IsJoined: false, Report.IsWithoutScan: true } ? null : seen.IsJoined),
            seen.IsJoined is null ? NotRunning : null,
            .. config.Unreadable is { } file ? [NotChecked(file)] : _reach.Check(seen),
            MissingTrapDestination,
        ];
        return findings.OfType<Finding>().Concat(CheckOwners(seen));
    }

    private static Finding NotChecked(string file) => new(
        $"{file} cannot be read, so snmpd's addresses, views and trap destinations are not checked.",
        "Run it as root:",
        "  sudo appliance-agent doctor");

    private bool IsMasters(string socket) =>
        (MasterProbe.PathOf(socket) ?? socket) == (MasterProbe.PathOf($"{master}") ?? $"{master}");

    /// <summary>setup leaves an agentXPerms line of the operator's in force.</summary>
    private Finding ClosedSocket(bool letsAgentIn)
    {
        string text = $"{Unregistered} The socket {master} does not let it in.";
        return letsAgentIn ? Mend.ByRestart($"{text} snmpd sets the socket's permissions only when it starts.")
            : config["agentXPerms"].Any() ? new(text, $"Add this to {config.MainFile}, and restart snmpd:", Permissions)
            : Mend.BySetup(config, text, Permissions);
    }

    private IEnumerable<Finding> CheckOwners(Observation seen)
    {
        // The agent asks only for its own rows in IF-MIB.
        List<Subtree> whole = seen.Subtrees.FindAll(subtree => subtree.Module != "IF-MIB");
        List<Oid> taken = seen.IsJoined == true ? [.. seen.Subtrees.Where(subtree => !subtree.IsHeld).Select(subtree => Oid.Parse(subtree.Oid))]
            : seen.IsJoined is null && probe.IsReachable ? MasterProbe.FindTaken(master, whole.ConvertAll(subtree => Oid.Parse(subtree.Oid)))
            : [];
        foreach (Subtree subtree in seen.Subtrees)
        {
            var root = Oid.Parse(subtree.Oid);
            string[]? line = config["pass", "pass_persist", "proxy"].FirstOrDefault(words => whole.Contains(subtree) && words.Any(word => AccessRules.ParseOid(word)?.StartsWith(root) == true));
            if (line is not null || taken.Contains(root))
            {
                yield return new Finding(
                    $"{subtree.Module} (.{root}) is served by {(line is null ? "another subagent, or another copy of this one" : "a pass or proxy line in snmpd's configuration")}.",
                    $"Stop that, or put this in {SettingsLoader.DefaultFile} and run 'systemctl reload appliance-agent':",
                    "  [mibs]",
                    $"  {ServedModules.KeyOf(subtree.Module)} = no");
            }
        }
    }
}
