using System.Collections;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Agent.Configuration;

/// <summary>Settings from the file, then the environment, then the flags; the later wins.</summary>
internal static class SettingsLoader
{
    public const string DefaultFile = IniFile.DefaultPath;

    private const int MaxReasonLength = 140;

    /// <param name="file">Null for the default file, which need not exist.</param>
    /// <param name="mistakesInFile">
    /// If given, the file's wrong lines are listed in it and skipped. The result is then good for finding the running
    /// agent, but not for a scan: a skipped line may be the one that protects a device.
    /// </param>
    /// <exception cref="InputException">The message names the place, the key and what is wrong.</exception>
    public static Settings Load(
        string? file,
        IDictionary environment,
        IEnumerable<Assignment> flags,
        Settings? defaults = null,
        List<string>? mistakesInFile = null)
    {
        file ??= Path.Exists(DefaultFile) ? DefaultFile : null;
        Settings settings = defaults ?? new Settings();
        if (file is not null)
        {
            string text = TextFile.Read(file, IniFile.MaxBytes);
            IEnumerable<Assignment> lines = IniFile.Parse(text, file, mistakesInFile);
            settings = Apply(settings, lines, UnknownSetting.InFile, mistakesInFile);
        }

        settings = Apply(settings, VariablesIn(environment), UnknownSetting.InEnvironment);
        return Apply(settings, flags, UnknownSetting.InFile);
    }

    private static IEnumerable<Assignment> VariablesIn(IDictionary environment) =>
        from name in environment.Keys.Cast<string>().Order(StringComparer.Ordinal)
        where name.StartsWith(IniFile.VariablePrefix, StringComparison.Ordinal)
        let key = name[IniFile.VariablePrefix.Length..]
        select new Assignment($"environment variable {Spelling.Shorten(name)}", key, $"{environment[name]}".Trim());

    private static Settings Apply(
        Settings settings,
        IEnumerable<Assignment> assignments,
        Func<string, string> describeUnknown,
        List<string>? mistakes = null)
    {
        Dictionary<string, string> places = [];
        foreach ((string place, string written, string value) in assignments)
        {
            try
            {
                string key = SettingKeys.All.Keys.FirstOrDefault(known => IniFile.IsSameKey(known, written))
                    ?? throw new InputException($"{place}: {describeUnknown(written)}");
                if (!places.TryAdd(key, place))
                {
                    throw new InputException($"{place}: {key} is already set at {places[key]}");
                }

                settings = Set(settings, new Assignment(place, key, value));
            }
            catch (InputException error) when (mistakes is not null)
            {
                mistakes.Add(error.Message);
            }
        }

        return settings;
    }

    private static Settings Set(Settings settings, Assignment assignment)
    {
        (string place, string key, string value) = assignment;
        try
        {
            return value.Contains('\0', StringComparison.Ordinal)
                ? throw new FormatException("Give text without a NUL character.")
                : SettingKeys.All[key](settings, value);
        }
        catch (FormatException error)
        {
            string reason = Spelling.Shorten(error.Message, MaxReasonLength);
            throw new InputException($"{place}: bad value '{Spelling.Shorten(value)}' for {key}. {reason}");
        }
    }
}
