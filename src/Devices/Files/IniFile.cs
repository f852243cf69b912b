namespace ApplianceAgent.Devices.Files;

/// <summary>A value for a key, and the place to name if it is wrong.</summary>
public sealed record Assignment(string Place, string Key, string Value);

/// <summary>
/// Reads INI text. Microsoft.Extensions.Configuration.Ini does not tell on which line a key stands, so it cannot serve
/// here.
/// </summary>
public static class IniFile
{
    public const string DefaultPath = "/etc/appliance-agent/agent.conf";

    /// <summary>What the names of the environment's variables start with, that stand for keys.</summary>
    public const string VariablePrefix = "APPLIANCE_AGENT_";

    public const int MaxBytes = 1 << 20;

    /// <summary>Word processors make the curly ones.</summary>
    public static readonly char[] Quotes = ['"', '\'', '\u201C', '\u201D', '\u2018', '\u2019'];

    /// <summary>state-dir, state_dir, StateDir and STATE_DIR are one key.</summary>
    public static bool IsSameKey(string one, string other) => LettersOf(one) == LettersOf(other);

    /// <param name="mistakes">If given, the lines that cannot be read are listed in it and skipped.</param>
    /// <exception cref="InputException">A line is neither a section, an assignment nor a comment.</exception>
    public static IEnumerable<Assignment> Parse(string text, string file, List<string>? mistakes = null)
    {
        string section = "";
        foreach ((int index, string raw) in text.Split('\n').Index())
        {
            string place = $"{file}:{index + 1}", line = WithoutComment(raw).Trim();
            if (line is ['[', .. string name, ']'])
            {
                section = name.Trim() + ".";
            }
            else if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, string value])
            {
                yield return new Assignment(place, section + key, Unquote(value));
            }
            else if (line.Length > 0)
            {
                string mistake = $"{place}: expected [section] or key = value, found '{Spelling.Shorten(line)}'";
                if (mistakes is null)
                {
                    throw new InputException(mistake);
                }

                mistakes.Add(mistake);
            }
        }
    }

    private static string LettersOf(string key) =>
        string.Concat(key.Where(character => character is not ('.' or '-' or '_' or ' '))).ToLowerInvariant();

    private static string Unquote(string value) =>
        value is [char first, .. string inner, char last]
            && Quotes.Contains(first)
            && Quotes.Contains(last)
            && inner.IndexOfAny([first, last]) < 0
            ? inner
            : value;

    /// <summary>A comment starts with # or ; at the start of a line or after a blank, outside quotes.</summary>
    private static string WithoutComment(string line)
    {
        bool quoted = false;
        for (int i = 0; i < line.Length; i++)
        {
            bool startsWord = i == 0 || char.IsWhiteSpace(line[i - 1]);
            if (Quotes.Contains(line[i]))
            {
                quoted = !quoted && (startsWord || line[i - 1] is '=' or ',');
            }
            else if (!quoted && startsWord && line[i] is '#' or ';')
            {
                return line[..i];
            }
        }

        return line;
    }
}
