using AgentX;

namespace ApplianceAgent.Mibs.State;

/// <summary>
/// Texts by key, such as the values that managers have SET. Any thread may read, without a lock; only one writes.
/// </summary>
public sealed class StoredSettings
{
    private readonly StateFile _file;

    // Replaced whole, never changed.
    private volatile Dictionary<string, string> _values;

    internal StoredSettings(StateFile file)
    {
        _file = file;
        _values = file.Load(content => content.EnumerateObject().ToDictionary(
            entry => entry.Name,
            entry => entry.Value.GetString() ?? throw new FormatException("A value is null."))) ?? [];
    }

    /// <summary>Null if it was never SET.</summary>
    public string? this[string key] => _values.GetValueOrDefault(key);

    /// <summary>The same, without making a string of the key.</summary>
    public string? Find(ReadOnlySpan<char> key) =>
        _values.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out string? value) ? value : null;

    /// <summary>A SET that succeeds only once the value is on disk.</summary>
    public SetPlan Plan(string key, string? value) => Plan(key, _ => value);

    /// <param name="change">From the value as it is at the commit to the new one. Null forgets it.</param>
    public SetPlan Plan(string key, Func<string?, string?> change)
    {
        string? before = null;
        bool saved = false;
        return SetPlan.Accept(
            commit: () =>
            {
                before = this[key];
                saved = Store(key, change(before)) ? true : throw new IOException("The value could not be saved.");
            },
            undo: () =>
            {
                // If the new value never reached the disk, the old one is still there.
                if (!Store(key, before) && saved)
                {
                    throw new IOException("The old value could not be saved.");
                }
            });
    }

    /// <summary>Returns whether the value is on disk. Null forgets it.</summary>
    public bool Store(string key, string? value)
    {
        Dictionary<string, string> values = new(_values);
        if (value is null)
        {
            values.Remove(key);
        }
        else
        {
            values[key] = value;
        }

        _values = values;
        return _file.Save(json =>
        {
            json.WriteStartObject();
            foreach ((string name, string text) in values)
            {
                json.WriteString(name, text);
            }

            json.WriteEndObject();
        });
    }
}
