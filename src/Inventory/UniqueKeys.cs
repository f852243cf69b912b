namespace ApplianceAgent.Model;

/// <summary>Keeps keys apart where hardware gives two things the same identity: the later ones are numbered.</summary>
public sealed class UniqueKeys
{
    private readonly HashSet<string> _taken = [];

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
