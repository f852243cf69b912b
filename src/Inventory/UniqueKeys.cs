namespace ApplianceAgent.Model;

/// <summary>Keeps keys apart where hardware gives two things the same identity: the later ones are numbered.</summary>
public sealed class UniqueKeys(int expected = 0)
{
    private readonly HashSet<string> _taken = new(expected);

    public void Clear() => _taken.Clear();

    /// <summary>Whether an earlier result is sure to be given again. One that has a number may get another.</summary>
    public bool WouldKeep(string key) => !_taken.Contains(key) && !key.Contains(" #", StringComparison.Ordinal);

    public string Take(string key)
    {
        string unique = key;
        for (int copy = 2; !_taken.Add(unique); copy++)
        {
            unique = $"{key} #{copy}";
        }

        return unique;
    }
}
