using System.CommandLine;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Agent.Status;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Agent.Commands;

/// <summary>The commands and their options, and what becomes of their errors.</summary>
internal static class CommandLine
{
    public const string HelpWord = "help", VersionWord = "version";

    private const string StatusName = "status";

    private static readonly Option<string> Config = new("--config") { HelpName = "FILE", Description = $"The settings file [default: {SettingsLoader.DefaultFile}, if it exists]" };
    private static readonly Option<string> Socket = new("--socket") { HelpName = "PATH|tcp:HOST:PORT", Description = $"snmpd's AgentX socket [default: {new Settings().Socket}]" };
    private static readonly Option<string> StateDir =
        new("--state-dir") { HelpName = "DIR", Description = $"Where indexes and SET values are kept [default: {Settings.DefaultStateDirectory}; none for a mock or capture]" };
    private static readonly Option<string> Poll =
        new("--poll") { HelpName = "SECONDS", Description = "Sets every polling interval" };
    private static readonly Option<string> Mock =
        new("--mock") { HelpName = "demo|large|FILE.json", Description = "Use a simulated system, not this one" };
    private static readonly Option<string> Replay =
        new("--replay") { HelpName = "DIR", Description = "Use a capture in place of this machine" };
    private static readonly Option<bool> Json = new("--json") { Description = "Print JSON" };
    private static readonly Option<string> Format = new("--format")
    {
        HelpName = string.Join('|', StatusFormats.Names),
        Description = "nagios prints a plugin's one line, and checkmk prints local checks [default: text]",
    };

    private static readonly Option<bool> Scan =
        new("--scan") { Description = "Read the hardware now, in place of asking the running agent" };
    private static readonly Option<string[]> Switch = new("--switch") { HelpName = "HOST[:PORT]", Description = "A switch to read, in place of fabric.switches. It may be repeated" };
    private static readonly Option<string> SnmpdConf = new("--snmpd-conf") { HelpName = "FILE", Description = "snmpd's configuration [default: what the running snmpd reads]" };

    public static int Run(string[] arguments)
    {
        ParseResult parsed = Parse(Define(), arguments);
        if (parsed.Errors.Count > 0 && arguments.Length > 0)
        {
            return Fail(parsed, ExitCode.BadInput, UsageError.Describe(parsed));
        }

        try
        {
            // Without arguments this prints the help.
            int code = parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
            return parsed.Errors.Count > 0 ? (int)ExitCode.BadInput : code;
        }
        catch (InputException error)
        {
            return Fail(parsed, ExitCode.BadInput, error.Message);
        }
        catch (Exception error) when (error is StateException or IOException or UnauthorizedAccessException)
        {
            return Fail(parsed, ExitCode.Failure, error.Message);
        }
    }

    /// <summary>"help", "help COMMAND" and "version" stand for the options of those names.</summary>
    private static ParseResult Parse(RootCommand root, string[] arguments)
    {
        ParserConfiguration withoutResponseFiles = new() { ResponseFileTokenReplacer = null };
        string[] meant = arguments switch
        {
            [VersionWord, ..] => ["--version"],
            [HelpWord] or [HelpWord, HelpWord or VersionWord] => ["--help"],
            [HelpWord, string topic, ..] when root.Subcommands.Any(each => each.Name == topic) => [topic, "--help"],

            // With --help, the parser would pass over the mistyped command in silence.
            [HelpWord, string mistyped, ..] => [mistyped],
            _ => arguments,
        };
        return root.Parse(meant, withoutResponseFiles);
    }

    private static RootCommand Define()
    {
        Argument<string?> subtree = new("NAME|OID") { Arity = ArgumentArity.ZeroOrOne, Description = "A module, table, object or OID, with or without an index [default: everything]" };
        Argument<string> folder = new("DIR") { Description = "A new or empty folder" };
        return new RootCommand("Serves this machine's SCSI storage over SNMP, as an AgentX subagent of snmpd. Exits with 0 on success, 1 on failure and 2 on bad input.")
        {
            With(
                new("run", "Serve snmpd until SIGTERM or SIGINT. SIGHUP reloads the settings") { Config, Socket, StateDir, Poll, Mock, Replay },
                (setup, _) => (int)RunCommand.Execute(setup)),
            DefineSetup(),
            DefineStatus(),
            With(
                new("fabric", "Show the SAN switches, and why a path is missing. Exits with 1 if it finds a problem") { Switch, Json, Scan, Config, Socket, StateDir, Mock, Replay },
                (setup, parsed) => (int)FabricCommand.Execute(setup, parsed.GetValue(Json), parsed.GetValue(Scan) || parsed.GetValue(Switch) is [_, ..])),
            DefineDoctor(),
            With(
                new("test-trap", "Send one harmless trap through snmpd") { SnmpdConf, Config, Socket },
                (setup, parsed) => (int)DoctorCommand.SendTestTrap(setup, parsed.GetValue(SnmpdConf))),
            With(
                new("resend-alarms", "Have the running agent send the traps of its active alarms again") { Config, Socket },
                (setup, _) => (int)ResendCommand.Execute(setup)),
            With(
                new("walk", "Print the SNMP values, without snmpd") { subtree, Config, StateDir, Mock, Replay },
                (setup, parsed) => (int)WalkCommand.Execute(setup, parsed.GetValue(subtree))),
            With(
                new("capture", "Record this machine for --replay") { folder, Config, Mock, Replay },
                (setup, parsed) => (int)CaptureCommand.Execute(setup, parsed.GetRequiredValue(folder))),
        };
    }

    private static Command DefineSetup()
    {
        Option<string> manager = new("--manager")
        {
            HelpName = "HOST[:PORT]",
            Description = "Your monitoring server. PORT is where it receives traps [default: 162]",
        };
        Option<bool> version2 = new("--v2c") { Description = "Use SNMPv2c, which is not encrypted, not SNMPv3" };
        Option<string> user =
            new("--user") { HelpName = "NAME", Description = "The SNMPv3 user's name [default: a new one]" };
        Option<bool> dryRun = new("--dry-run") { Description = "Show what would change, and change nothing" };
        Option<bool> undo = new("--undo") { Description = "Take it back: for that manager, or else for all" };
        return With(
            new("setup", "Let a monitoring server read the agent, and send it the traps")
            {
                manager, version2, user, dryRun, undo, SnmpdConf, Config, Socket,
            },
            (setup, parsed) => (int)SetupCommand.Execute(setup, new SetupRequest(
                parsed.GetValue(manager),
                parsed.GetValue(version2),
                parsed.GetValue(user),
                parsed.GetValue(dryRun),
                parsed.GetValue(undo),
                parsed.GetValue(SnmpdConf))));
    }

    private static Command DefineDoctor()
    {
        const string Description = "Query snmpd as a manager would, find what is in the way, and print the fix";
        Command doctor = new("doctor", Description) { SnmpdConf, Config, Socket, StateDir, Mock, Replay };
        doctor.SetAction(parsed =>
        {
            List<string> mistakes = [];
            using Setup setup = SetUp(parsed, mistakes);
            return (int)DoctorCommand.Examine(setup, parsed.GetValue(SnmpdConf), mistakes);
        });
        return doctor;
    }

    /// <summary>It goes on after a mistake in the settings file, as doctor and the running agent do.</summary>
    private static Command DefineStatus()
    {
        const string Description =
            "Show what is wrong, and where. Exits as a Nagios plugin: 0 ok, 1 degraded, 2 failed, 3 unknown";
        Command status = new(StatusName, Description) { Format, Json, Scan, Config, Socket, StateDir, Mock, Replay };
        status.SetAction(parsed =>
        {
            StatusFormat format = StatusFormats.Choose(parsed.GetValue(Format), parsed.GetValue(Json));
            List<string> mistakes = [];
            using Setup setup = SetUp(parsed, mistakes);
            return (int)StatusCommand.Execute(setup, format, parsed.GetValue(Scan), mistakes);
        });
        return status;
    }

    private static Command With(Command command, Func<Setup, ParseResult, int> execute)
    {
        command.SetAction(parsed =>
        {
            using Setup setup = SetUp(parsed, mistakesInFile: null);
            return execute(setup, parsed);
        });
        return command;
    }

    private static Setup SetUp(ParseResult parsed, List<string>? mistakesInFile) =>
        new(() => LoadSettings(parsed, mistakesInFile), parsed.GetValue(Mock), parsed.GetValue(Replay))
        {
            HasSocketFlag = parsed.GetValue(Socket) is not null,
        };

    private static Settings LoadSettings(ParseResult parsed, List<string>? mistakesInFile)
    {
        (Option<string> Option, string Key)[] flags =
        [
            (Socket, "agent.socket"),
            (StateDir, "agent.state-dir"),
            .. SettingKeys.PollingIntervals.Select(key => (Poll, key)),
        ];
        IEnumerable<Assignment> given = from flag in flags let value = parsed.GetValue(flag.Option) where value is not null select new Assignment(flag.Option.Name, flag.Key, value);
        return SettingsLoader.Load(
            parsed.GetValue(Config),
            Environment.GetEnvironmentVariables(),
            parsed.GetValue(Switch) is [_, ..] hosts
                ? given.Append(new Assignment(Switch.Name, "fabric.switches", string.Join(',', hosts)))
                : given,
            parsed.GetValue(Mock) == "demo" ? Settings.Demo : null,
            mistakesInFile);
    }

    private static int Fail(ParseResult parsed, ExitCode code, string message)
    {
        // The option's value cannot be asked for after a parse error, but its words can.
        string? format = parsed.GetResult(Format)?.Tokens is [.., var last] ? last.Value : null;
        if (StatusCommand.FormatError(StatusFormats.Find(format), message) is { } line)
        {
            Console.WriteLine(line);
        }
        else
        {
            Console.Error.WriteLine($"appliance-agent: {LogLine.Harmless(message)}");
        }

        // A plugin's 1 and 2 would say that the storage is at fault.
        return parsed.CommandResult.Command.Name == StatusName ? (int)PluginCode.Unknown : (int)code;
    }
}
