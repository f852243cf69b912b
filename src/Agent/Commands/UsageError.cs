using System.CommandLine;
using System.CommandLine.Parsing;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Commands;

/// <summary>The message for a command line that cannot be parsed. Its suggestions come from the command tree.</summary>
internal static class UsageError
{
    private const int MaxParserMessageLength = 160;

    /// <summary>The root takes these words too, which stand for its options.</summary>
    private static readonly string[] RootWords = [CommandLine.HelpWord, CommandLine.VersionWord];

    public static string Describe(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string mistake = FindUnknownWord(parsed) is { } word
            ? DescribeUnknown(word, command)
            : Spelling.Shorten(parsed.Errors[0].Message, MaxParserMessageLength);
        string topic = command is RootCommand ? "" : $" {command.Name}";
        return $"{mistake} See 'appliance-agent{topic} --help'.";
    }

    private static string? FindUnknownWord(ParseResult parsed)
    {
        // A command that takes an argument has taken a mistyped option for it, and left the option's value over.
        IEnumerable<string> takenForArguments =
            from argument in parsed.CommandResult.Children.OfType<ArgumentResult>()
            from token in argument.Tokens
            where token.Value.StartsWith('-')
            select token.Value;
        return takenForArguments.Concat(parsed.UnmatchedTokens).FirstOrDefault();
    }

    private static string DescribeUnknown(string word, Command command)
    {
        bool isOption = word.StartsWith('-');
        string name = isOption ? word.Split('=')[0] : word;
        if (command.Options.Any(option => option.Name == name))
        {
            return $"put '{name}' after '{command.Name}'.";
        }

        string sort = isOption ? "option" : command.Subcommands.Count > 0 ? "command" : "argument";
        string? suggestion = Spelling.Suggest(Spelling.Nearest(name, WordsOf(command)));
        return $"unknown {sort} '{Spelling.Shorten(name)}'. {suggestion}".TrimEnd();
    }

    private static IEnumerable<string> WordsOf(Command command)
    {
        IEnumerable<string> commands = command.Subcommands.Select(subcommand => subcommand.Name);
        IEnumerable<string> options = command.Options.Select(option => option.Name);
        return command is RootCommand ? [.. commands, .. RootWords] : [.. commands, .. options, "--help"];
    }
}
