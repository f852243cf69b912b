namespace ApplianceAgent.Hal.Settings;

/// <summary>A setting of one kind. Its folder declares it, and its line in the list of kinds makes it known.</summary>
/// <param name="key">SECTION.KEY.</param>
public abstract class Setting(string key)
{
    public string Key => key;

    /// <exception cref="FormatException">Its message says what to give instead.</exception>
    public abstract PollOptions Apply(PollOptions options, string text);

    /// <summary>Its value in these options, for a comparison.</summary>
    public abstract object? ValueIn(PollOptions options);
}

public sealed class Setting<T>(string key, T byDefault, Func<string, T> parse) : Setting(key)
{
    internal T Default => byDefault;

    public override PollOptions Apply(PollOptions options, string text) => options.With(this, parse(text));

    public override object? ValueIn(PollOptions options) => options.Get(this);
}
