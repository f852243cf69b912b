using System.Net;
using AgentX;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Managers;
using ApplianceAgent.Agent.Snmpd;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Commands;

/// <param name="Manager">Null, for an undo, means all.</param>
internal sealed record SetupRequest(
    string? Manager, bool WantsVersion2, string? User, bool IsDryRun, bool IsUndo, string? SnmpdConf);

internal sealed class SetupCommand
{
    private readonly Setup _setup;
    private readonly MasterAddress _master;
    private readonly SnmpdConfig _config;
    private readonly Services _services;

    private SetupCommand(Setup setup, string? snmpdConf)
    {
        _setup = setup;
        _master = setup.Settings.Socket;
        int? snmpd = MasterProbe.Try(_master).Process;
        _config = SnmpdConfig.Of(snmpd, snmpdConf);
        if (_config.Unreadable is { } file)
        {
            throw new IOException($"{file} cannot be read. Run this with sudo");
        }

        if (!File.Exists(_config.MainFile))
        {
            throw new IOException($"there is no {_config.MainFile}. Install snmpd: the package snmpd, or net-snmp");
        }

        _services = new Services(_config, snmpd);
    }

    public static ExitCode Execute(Setup setup, SetupRequest request)
    {
        if (request is { Manager: null, IsUndo: false })
        {
            throw new InputException("setup needs --manager HOST, the name or address of your monitoring server");
        }

        if (request.User is not null && request.WantsVersion2)
        {
            throw new InputException("--user is for SNMPv3, so it does not go with --v2c");
        }

        HostAndPort? host = request.Manager is null ? null : Manager.ParseHost(request.Manager);
        SetupCommand command = new(setup, request.SnmpdConf);
        if (request.IsUndo)
        {
            command.Undo(host, request.IsDryRun);
        }
        else
        {
            command.Add(host!, request);
        }

        return ExitCode.Success;
    }

    private static void Say(params IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Console.WriteLine(LogLine.Harmless(line));
        }
    }

    /// <summary>Returns whether to go on.</summary>
    private static bool Show(SetupPlan plan, List<Manager> before, bool isDryRun)
    {
        Say(Instructions.OfChanges(plan.Changes, [.. before, .. plan.Managers]));
        Say(isDryRun ? ["", "This was a dry run, so nothing has been changed."] : []);
        return !isDryRun;
    }

    private void Add(HostAndPort host, SetupRequest request)
    {
        List<Manager> before = ManagersFile.Read(SetupPlan.PathIn(_config));
        Manager? known = Manager.Find(host, before);
        var wanted = Manager.Of(host, request.WantsVersion2, request.User, known?.Credentials);

        // The others keep their places, so that a second run changes nothing.
        SetupPlan plan = PlanFor(known is null ? [.. before, wanted] : before.Select(Renewed));
        plan.RefuseIfUnsafe();
        if (!Show(plan, before, request.IsDryRun))
        {
            return;
        }

        RefuseWhatNeedsSystemd(plan);
        Proof proof = new(_master, plan.AddressFor(wanted), wanted);
        string engineId = "";
        new Rollout(plan, before, _services).Run(proof.IsAnswered, interruption =>
        {
            _services.Start(needsAgent: !_setup.NamesSocket || StatusSocket.Ask(_master) is null);
            engineId = proof.ReadEngineId();
            Prove(plan, proof, wanted, interruption);
        });
        Say(["", .. Instructions.ForManager(wanted, plan.AddressFor(wanted), engineId)]);

        Manager Renewed(Manager manager) => manager == known ? wanted : manager;
    }

    private void Undo(HostAndPort? host, bool isDryRun)
    {
        // Undoing everything needs no understanding of the file.
        List<Manager> before = ManagersFile.Read(SetupPlan.PathIn(_config), skipsDamaged: host is null);
        Manager? known = host is null ? null : Manager.Find(host, before);
        if (host is not null && known is null)
        {
            string names = string.Join(", ", before.Select(each => each.Name).DefaultIfEmpty("none"));
            throw new InputException($"setup has not set up {host.Host}. Its managers: {names}");
        }

        SetupPlan plan = PlanFor(known is null ? [] : before.Where(manager => manager != known));
        if (!Show(plan, before, isDryRun) || plan.Changes.Count == 0)
        {
            return;
        }

        _services.RefuseHarmfulReload();
        new Rollout(plan, before, _services).Run(isInForce: () => true, prove: _ => { });
        Say("", _services.CanReload
            ? "snmpd has been reloaded, and that access has ended."
            : "snmpd was not found. If it runs, restart it: until then, the access remains.");
    }

    private SetupPlan PlanFor(IEnumerable<Manager> managers) => new(
        _config,
        [.. managers.Select(manager => manager.WithPresentAddress())],
        _master,
        OneScan.ListAllSubtrees(_setup),
        _services.SnmpdGroup);

    private void RefuseWhatNeedsSystemd(SetupPlan plan)
    {
        const string Because = "systemd does not run snmpd here, so setup cannot restart it.";
        string? obstacle = plan.NewListeners switch
        {
            _ when _services.UsesSystemd => null,
            _ when !_services.CanReload => $"{Because} Start it with 'master agentx' in its settings",
            [IPEndPoint listener, ..] =>
                $"{Because} Add 'agentaddress {SnmpClient.Spell(listener)}' to {_config.MainFile}, restart snmpd",
            _ when StatusSocket.Ask(_master) is null => "the agent does not run. Start it with 'appliance-agent run'",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new IOException($"{obstacle}, and run this again");
        }

        _services.RefuseHarmfulReload();
    }

    private void Prove(SetupPlan plan, Proof proof, Manager manager, CancellationToken interruption)
    {
        if (plan.NeedsFence)
        {
            proof.CheckFence(Listeners.AsConfigured(_config.Reread()));
        }

        Observation agent = proof.ReadAgent(interruption);
        Say("", $"A query at {plan.AddressFor(manager)} with {manager.Credentials} shows the agent's values.");
        proof.SendTestTrap();
        Say($"snmpd has sent a test trap to {manager.Receiver}.");
        Say(agent.ServesAlarms ? ResendCommand.Resend(agent) : "No alarm is sent, because mibs.alarm is off.");
    }
}
