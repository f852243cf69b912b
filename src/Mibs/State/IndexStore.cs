using System.Text.Json;

namespace ApplianceAgent.Mibs.State;

/// <summary>
/// Row indexes, tied to identities for good. Each scope counts from 1, and a number is never given out twice, so a
/// graph never goes on with another device. Scope names and keys are stored: changing one moves indexes. Use it from one thread.
/// </summary>
public sealed class IndexStore
{
    private readonly StateFile _file;
    private readonly Dictionary<string, Scope> _scopes;
    private bool _changed;

    internal IndexStore(StateFile file)
    {
        _file = file;
        _scopes = file.Load(content => content.EnumerateObject().ToDictionary(scope => scope.Name, scope => ReadScope(scope.Value))) ?? [];
    }

    /// <summary>The key's index, which is the next free one if the key is new.</summary>
    /// <param name="shared">For a new key: another key's index, to be used in place of a new one.</param>
    public uint IndexOf(string scope, string key, uint? shared = null)
    {
        Scope entries = _scopes.GetValueOrDefault(scope) ?? (_scopes[scope] = new Scope());
        if (!entries.Indexes.TryGetValue(key, out uint index))
        {
            entries.Add(key, index = shared ?? (entries.Highest + 1));
            _changed = true;
        }

        return index;
    }

    /// <summary>Passes a key's indexes on to another key, in each scope where that one has none.</summary>
    public void Rename(string oldKey, string newKey)
    {
        foreach (OrderedDictionary<string, uint> indexes in _scopes.Values.Select(scope => scope.Indexes))
        {
            if (!indexes.ContainsKey(newKey) && indexes.TryGetValue(oldKey, out uint index, out int position))
            {
                indexes.SetAt(position, newKey, index);
                _changed = true;
            }
        }
    }

    public uint? Find(string scope, string key) => _scopes.GetValueOrDefault(scope)?.Indexes.TryGetValue(key, out uint index) == true ? index : null;

    /// <summary>For each index, the key that had it first.</summary>
    public Dictionary<uint, string> FirstKeys(string scope) =>
        _scopes.GetValueOrDefault(scope)?.Indexes.DistinctBy(entry => entry.Value).ToDictionary(entry => entry.Value, entry => entry.Key) ?? [];

    /// <summary>Call it before new indexes are served. A save that failed is tried again.</summary>
    public void Save()
    {
        if (_changed || _file.HasFailed)
        {
            _changed = false;
            _file.Save(Write);
        }
    }

    private static Scope ReadScope(JsonElement content)
    {
        Scope scope = new();
        foreach (JsonProperty entry in content.EnumerateObject())
        {
            scope.Add(entry.Name, entry.Value.GetInt32() is > 0 and int index ? (uint)index : throw new FormatException("An index is not positive."));
        }

        return scope;
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        foreach ((string name, Scope scope) in _scopes)
        {
            json.WriteStartObject(name);
            foreach ((string key, uint index) in scope.Indexes)
            {
                json.WriteNumber(key, index);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private sealed class Scope
    {
        public OrderedDictionary<string, uint> Indexes { get; } = [];

        public uint Highest { get; private set; }

        public void Add(string key, uint index)
        {
            Indexes.Add(key, index);
            Highest = Math.Max(Highest, index);
        }
    }
}
