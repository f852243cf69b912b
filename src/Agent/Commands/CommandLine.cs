using System.CommandLine;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Agent.Hosting;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Mibs.State;

namespace ApplianceAgent.Agent.Commands;

/// <summary>The commands and their options, and what becomes of their errors.</summary>
internal static class CommandLine
{
    private const string StatusName = "status";

    private static readonly Option<string> Config = new("--config") { HelpName = "FILE", Description = $"The settings file [default: {SettingsLoader.DefaultFile}, if it exists]" };
    private static readonly Option<string> Socket = new("--socket") { HelpName = "PATH|tcp:HOST:PORT", Description = $"snmpd's AgentX socket [default: {new Settings().Socket}]" };
    private static readonly Option<string> StateDir =
        new("--state-dir") { HelpName = "DIR", Description = $"Where indexes and SET values are kept [default: {Settings.DefaultStateDirectory}; none for a mock or capture]" };
    private static readonly Option<string> Poll =
        new("--poll") { HelpName = "SECONDS", Description = "Sets every polling interval" };
    private static readonly Option<string> Mock =
        new("--mock") { HelpName = "demo|large|FILE.json", Description = "Use a made-up machine in place of this one" };
    private static readonly Option<string> Replay =
        new("--replay") { HelpName = "DIR", Description = "Use a capture in place of this machine" };
    private static readonly Option<bool> Json = new("--json") { Description = "Print JSON" };
    private static readonly Option<bool> Scan =
        new("--scan") { Description = "Read the hardware now, in place of asking the running agent" };
    private static readonly Option<string[]> Switch = new("--switch") { HelpName = "HOST[:PORT]", Description = "A switch to read, in place of fabric.switches. It may be repeated" };
    private static readonly Option<string> SnmpdConf = new("--snmpd-conf") { HelpName = "FILE", Description = "snmpd's configuration [default: what the running snmpd reads]" };

    public static int Run(string[] arguments)
    {
        ParseResult parsed = Define().Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && arguments.Length > 0)
        {
            return Fail(
                parsed,
                ExitCode.BadInput,
                $"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See 'appliance-agent --help'.");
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

    private static RootCommand Define()
    {
        Argument<string?> subtree = new("NAME|OID") { Arity = ArgumentArity.ZeroOrOne, Description = "A module, table, object or OID, with or without an index [default: everything]" };
        Argument<string> folder = new("DIR") { Description = "A new or empty folder" };
        return new RootCommand("Serves this machine's SCSI storage over SNMP, as an AgentX subagent of snmpd. Exits with 0 on success, 1 on failure and 2 on bad input.")
        {
            With(
                new("run", "Serve snmpd until SIGTERM or SIGINT. SIGHUP reloads the settings") { Config, Socket, StateDir, Poll, Mock, Replay },
                (setup, _) => (int)RunCommand.Execute(setup)),
            With(
                new(StatusName, "Show what is wrong, and where. Exits as a Nagios plugin: 0 ok, 1 degraded, 2 failed, 3 unknown") { Json, Scan, Config, Socket, StateDir, Mock, Replay },
                (setup, parsed) => (int)StatusCommand.Execute(setup, parsed.GetValue(Json), parsed.GetValue(Scan))),
            With(
                new("fabric", "Show the SAN switches, and why a path is missing. Exits with 1 if it finds a problem") { Switch, Json, Scan, Config, Socket, StateDir, Mock, Replay },
                (setup, parsed) => (int)FabricCommand.Execute(setup, parsed.GetValue(Json), parsed.GetValue(Scan) || parsed.GetValue(Switch) is [_, ..])),
            With(
                new("doctor", "Find why nothing shows over SNMP, and print the fix") { SnmpdConf, Config, Socket, StateDir, Mock, Replay },
                (setup, parsed) => (int)DoctorCommand.Examine(setup, parsed.GetValue(SnmpdConf))),
            With(
                new("test-trap", "Send one harmless trap through snmpd") { SnmpdConf, Config, Socket },
                (setup, parsed) => (int)DoctorCommand.SendTestTrap(setup, parsed.GetValue(SnmpdConf))),
            With(
                new("resend-alarms", "Have the running agent send the traps of its active alarms again") { Config, Socket },
                (setup, _) => (int)ResendCommand.Execute(setup)),
            With(
                new("walk", "Print what would be served, without snmpd") { subtree, Config, StateDir, Mock, Replay },
                (setup, parsed) => (int)WalkCommand.Execute(setup, parsed.GetValue(subtree))),
            With(
                new("capture", "Record this machine for --replay") { folder, Config, Mock, Replay },
                (setup, parsed) => (int)CaptureCommand.Execute(setup, parsed.GetRequiredValue(folder))),
        };
    }

    private static Command With(Command command, Func<Setup, ParseResult, int> execute)
    {
        command.SetAction(parsed =>
        {
            using Setup setup = new(() => LoadSettings(parsed), parsed.GetValue(Mock), parsed.GetValue(Replay))
            {
                HasSocketFlag = parsed.GetValue(Socket) is not null,
            };
            return execute(setup, parsed);
        });
        return command;
    }

    private static Settings LoadSettings(ParseResult parsed)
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
            parsed.GetValue(Mock) == "demo" ? Settings.Demo : null);
    }

    /// <summary>A plugin's 1 and 2 would say that the storage is at fault.</summary>
    private static int Fail(ParseResult parsed, ExitCode code, string message)
    {
        Console.Error.WriteLine($"appliance-agent: {LogLine.Harmless(message)}");
        return parsed.CommandResult.Command.Name == StatusName ? (int)PluginCode.Unknown : (int)code;
    }
}
