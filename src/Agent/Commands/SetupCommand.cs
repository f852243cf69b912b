using System.Net;
using System.Runtime.InteropServices;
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

/// <summary>setup. Either all of it is done and proved, or snmpd is left as it was.</summary>
internal sealed class SetupCommand
{
    private readonly Setup _setup;
    private readonly MasterAddress _master;
    private readonly SnmpdConfig _config;
    private readonly Services _services;
    private readonly int? _snmpd;

    private SetupCommand(Setup setup, string? snmpdConf)
    {
        _setup = setup;
        _master = setup.Settings.Socket;
        _snmpd = MasterProbe.Try(_master).Process;
        _config = SnmpdConfig.Of(_snmpd, snmpdConf);
        if (_config.Unreadable is { } file)
        {
            throw new IOException($"{file} cannot be read. Run this with sudo");
        }

        if (!File.Exists(_config.MainFile))
        {
            throw new IOException($"there is no {_config.MainFile}. Install snmpd: the package snmpd, or net-snmp");
        }

        _services = new Services(_config, _snmpd);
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
        new SetupCommand(setup, request.SnmpdConf).Run(request, host);
        return ExitCode.Success;
    }

    private static void Say(params IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Console.WriteLine(LogLine.Harmless(line));
        }
    }

    private static bool IsSame(Manager manager, HostAndPort host) =>
        manager.Name == host.Host || Listeners.Resolve(host.Host).Contains(manager.Receiver.Address);

    /// <summary>The users that one list has, and the other has not or has with other secrets.</summary>
    private static List<string> UsersOnlyIn(List<Manager> some, List<Manager> others) =>
    [
        .. some.Select(manager => manager.Credentials)
            .Except(others.Select(manager => manager.Credentials))
            .OfType<UsmUser>()
            .Select(user => user.Name),
    ];

    private void Run(SetupRequest request, HostAndPort? host)
    {
        List<Manager> before = ReadManagers(mustBeWhole: host is not null);
        Manager? known = host is null ? null : before.Find(manager => IsSame(manager, host));
        Manager? wanted = request.IsUndo ? null : Manager.Of(host!, request.WantsVersion2, request.User, known?.Credentials);
        if (request.IsUndo && host is not null && known is null)
        {
            throw new InputException($"setup has not set up {host.Host}. It has: {string.Join(", ", before.Select(each => each.Name).DefaultIfEmpty("none"))}");
        }

        // The others keep their places, so that a second run changes nothing.
        IEnumerable<Manager?> listed = known is null ? [.. before, wanted] : before.Select(each => each == known ? wanted : each);
        List<Manager> after = host is null ? [] : [.. listed.OfType<Manager>().Select(WithPresentAddress)];
        SetupPlan plan = new(_config, after, _master, OneScan.ListAllSubtrees(_setup));
        Say(plan.Changes.Count == 0 ? ["snmpd's settings need no change."] : Instructions.OfChanges(plan.Changes, [.. before, .. after]));
        if (request.IsDryRun)
        {
            Say("", "This was a dry run, so nothing has been changed.");
            return;
        }

        RefuseWhatNeedsRestart(plan, wanted);
        Carry(plan, before, wanted);
    }

    /// <summary>An address that this machine has lost would keep snmpd from starting.</summary>
    private static Manager WithPresentAddress(Manager manager) =>
        manager with { Own = Listeners.OwnAddressTowards(manager.Receiver.Address) ?? manager.Own };

    /// <summary>Undoing everything needs no understanding of the file.</summary>
    private List<Manager> ReadManagers(bool mustBeWhole)
    {
        try
        {
            return ManagersFile.Read(SetupPlan.PathIn(_config));
        }
        catch (InputException) when (!mustBeWhole)
        {
            return [];
        }
    }

    private void RefuseWhatNeedsRestart(SetupPlan plan, Manager? wanted)
    {
        if (wanted is null || _services.UsesSystemd)
        {
            return;
        }

        const string Because = "systemd does not run snmpd here, so setup cannot restart it.";
        if (!_services.CanReload)
        {
            throw new IOException($"{Because} Start it with 'master agentx' in its settings, and run this again");
        }

        if (plan.NewListeners is [IPEndPoint listener, ..])
        {
            throw new IOException(
                $"{Because} Add 'agentaddress {SnmpClient.Spell(listener)}' to {_config.MainFile}, restart snmpd, and run this again");
        }

        if (StatusSocket.Ask(_master) is null)
        {
            throw new IOException("the agent does not run. Start it with 'appliance-agent run', and run this again");
        }
    }

    private void Carry(SetupPlan plan, List<Manager> before, Manager? wanted)
    {
        using Interruptions interruptions = new();
        bool wasRunning = _services.IsSnmpdRunning();
        Stack<FileChange> done = [];
        string[] instructions;
        try
        {
            foreach (FileChange change in plan.Changes)
            {
                change.Apply();
                done.Push(change);
            }

            if (done.Count > 0 || (wanted is not null && !Answers(plan, wanted)))
            {
                _services.Reload([.. UsersOnlyIn(before, plan.Managers), .. UsersOnlyIn(plan.Managers, before)], wasRunning);
            }

            instructions = wanted is null ? [] : Prove(plan, wanted, interruptions.Token);
        }
        catch (Exception error)
        {
            TakeBack(done, UsersOnlyIn(plan.Managers, before), wasRunning, error);
            string advice = error is FileNotFoundException { FileName: "snmpget" or "snmpgetnext" } ? $". {SnmpClient.MissingTools}" : "";
            throw new IOException($"{error.Message.TrimEnd('.')}{advice}. snmpd is as it was", error);
        }

        Say(wanted is null && plan.Changes.Count > 0 ? ["", "snmpd has taken that up."] : instructions);
    }

    /// <summary>A second run need not disturb an snmpd that works.</summary>
    private static bool Answers(SetupPlan plan, Manager manager) =>
        new SnmpClient(plan.AddressFor(manager), manager.Credentials).GetNext(Proof.SystemGroup).Values.Count > 0;

    private string[] Prove(SetupPlan plan, Manager manager, CancellationToken interruption)
    {
        _services.Start(needsAgent: !_setup.NamesSocket || StatusSocket.Ask(_master) is null);
        IPEndPoint address = plan.AddressFor(manager);
        Proof proof = new(_master, address, manager);
        string engineId = proof.ReadEngineId();
        if (plan.NeedsFence)
        {
            proof.CheckFence(Listeners.AsConfigured(_config.Reread()));
        }

        Observation agent = proof.ReadAgent(interruption);
        Say("", $"A query at {address} with {manager.Credentials} shows the agent's values.");
        proof.SendTestTrap();
        Say($"snmpd has sent a test trap to {manager.Receiver}.");
        Say(agent.ServesAlarms ? ResendCommand.Resend(agent) : "No alarm is sent, because mibs.alarm is off.");
        return ["", .. Instructions.ForManager(manager, address, engineId)];
    }

    private void TakeBack(Stack<FileChange> done, List<string> newUsers, bool wasRunning, Exception cause)
    {
        try
        {
            foreach (FileChange change in done)
            {
                change.Revert();
            }

            _services.Revert();
            if (done.Count > 0)
            {
                _services.Reload(newUsers, wasRunning);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{cause.Message}. Taking the changes back failed too: {error.Message}", error);
        }
    }

    /// <summary>Ctrl-C, a lost terminal or a kill must not end the command half way.</summary>
    private sealed class Interruptions : IDisposable
    {
        private readonly CancellationTokenSource _source = new();
        private readonly List<PosixSignalRegistration> _handlers;

        public Interruptions() => _handlers =
        [
            .. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP }
                .Select(signal => PosixSignalRegistration.Create(signal, Note)),
        ];

        public CancellationToken Token => _source.Token;

        public void Dispose()
        {
            _handlers.ForEach(handler => handler.Dispose());
            _source.Dispose();
        }

        private void Note(PosixSignalContext context)
        {
            context.Cancel = true;
            _source.Cancel();
        }
    }
}
