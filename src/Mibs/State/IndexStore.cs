using System.Text.Json;

namespace ApplianceAgent.Mibs.State;

/// <summary>
/// Row indexes, tied to identities for good. Each scope counts from 1, and a number is given out again only when its
/// MIB has no other, so a graph does not go on with another device. Scope names and keys are stored: changing one moves
/// indexes. Use it from one thread.
/// </summary>
public sealed class IndexStore
{
    private readonly StateFile _file;
    private readonly Dictionary<string, Scope> _scopes;

    // For the scopes that can run out: the keys that were asked for since the last save.
    private readonly Dictionary<string, HashSet<string>> _present = [];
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
        Scope entries = Open(scope);
        if (!entries.Indexes.TryGetValue(key, out uint index))
        {
            entries.Add(key, index = shared ?? (entries.Highest + 1));
            _changed = true;
        }

        return index;
    }

    /// <summary>
    /// The same in a scope that ends at <paramref name="limit"/>. Past it, a new key gets the index of the one that has
    /// been gone longest.
    /// </summary>
    public uint LimitedIndexOf(string scope, string key, uint limit)
    {
        Scope entries = Open(scope);
        HashSet<string> present = _present.GetValueOrDefault(scope) ?? (_present[scope] = []);
        present.Add(key);
        if (entries.Highest < limit || entries.Indexes.GetValueOrDefault(key, uint.MaxValue) <= limit)
        {
            return IndexOf(scope, key);
        }

        string? oldest = Open(GoneScope(scope)).Indexes.Keys.FirstOrDefault(gone => !present.Contains(gone) && entries.Indexes.GetValueOrDefault(gone, uint.MaxValue) <= limit);
        if (oldest is not null)
        {
            entries.Indexes.Remove(key);
            entries.Indexes.Remove(oldest, out uint freed);
            return IndexOf(scope, key, freed);
        }

        return IndexOf(scope, key);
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

    public uint? Find(string scope, string key) =>
        _scopes.GetValueOrDefault(scope)?.Indexes.TryGetValue(key, out uint index) == true ? index : null;

    /// <summary>For each index, the key that had it first.</summary>
    public Dictionary<uint, string> FirstKeys(string scope) =>
        _scopes.GetValueOrDefault(scope)?.Indexes.DistinctBy(entry => entry.Value).ToDictionary(entry => entry.Value, entry => entry.Key) ?? [];

    /// <summary>
    /// Call it after each inventory, before new indexes are served. A save that failed is tried again.
    /// </summary>
    public void Save()
    {
        foreach ((string scope, HashSet<string> present) in _present)
        {
            NoteGone(scope, present);
            present.Clear();
        }

        if (_changed || _file.HasFailed)
        {
            _changed = false;
            _file.Save(Write);
        }
    }

    /// <summary>It lists a scope's absent keys in the order in which they went.</summary>
    private static string GoneScope(string scope) => $"gone from {scope}";

    private static Scope ReadScope(JsonElement content)
    {
        Scope scope = new();
        foreach (JsonProperty entry in content.EnumerateObject())
        {
            scope.Add(
                entry.Name,
                entry.Value.GetInt32() is > 0 and int index ? (uint)index : throw new FormatException("An index is not positive."));
        }

        return scope;
    }

    private Scope Open(string scope) => _scopes.GetValueOrDefault(scope) ?? (_scopes[scope] = new Scope());

    private void NoteGone(string scope, HashSet<string> present)
    {
        OrderedDictionary<string, uint> all = Open(scope).Indexes;
        OrderedDictionary<string, uint> gone = Open(GoneScope(scope)).Indexes;
        foreach (string key in gone.Keys.Where(key => present.Contains(key) || !all.ContainsKey(key)).ToList())
        {
            _changed |= gone.Remove(key);
        }

        foreach ((string key, uint index) in all.Where(entry => !present.Contains(entry.Key)))
        {
            _changed |= gone.TryAdd(key, index);
        }
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        foreach ((string name, Scope scope) in _scopes.Where(scope => scope.Value.Indexes.Count > 0))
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
