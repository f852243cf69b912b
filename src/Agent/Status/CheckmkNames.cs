using System.Text;
using System.Text.RegularExpressions;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Status;

/// <summary>
/// The names of Checkmk's services. Checkmk keeps history and rules under them, so they hold no bay, address or state,
/// and the way in which they are made must not change.
/// </summary>
internal static partial class CheckmkNames
{
    public const string Overall = "Storage";

    private const int MaxLength = 160;

    /// <summary>Checkmk drops most other punctuation from a name, which could make two names one.</summary>
    private const string Punctuation = " -_./:+";

    public static Dictionary<string, string> ByKey(IEnumerable<ComponentStatus> components)
    {
        Dictionary<string, string> names = [];
        UniqueKeys taken = new();
        foreach (IGrouping<string, ComponentStatus> alike in components.GroupBy(NameOf))
        {
            bool isShared = alike.Count() > 1;
            foreach (ComponentStatus component in alike)
            {
                // A running number would move to another device when one of them is removed.
                string name = isShared ? $"{alike.Key} {Fingerprint(component.Key):x8}" : alike.Key;
                names[component.Key] = taken.Take(name);
            }
        }

        return names;
    }

    private static string NameOf(ComponentStatus component)
    {
        string written = $"{Overall} {Describe(component)}";
        string allowed = string.Concat(written.Take(MaxLength).Select(Allowed));
        return string.Join(' ', allowed.Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    private static string Describe(ComponentStatus component)
    {
        if (component.Kind == ComponentKind.Part.Noun)
        {
            string owner = component.Place == Board.ThisMachine ? "sensor" : component.Place;
            return $"{owner} {component.Name}";
        }

        return NumberedAtBoot().IsMatch(component.Name) ? component.Key : $"{component.Kind} {component.Name}";
    }

    /// <summary>Names that follow the order of discovery. An md array without a number gets 127 or less.</summary>
    [GeneratedRegex(@"^(sd[a-z]+|md1\d\d|bcache\d+|(phy|port)-[\d:]+)$")]
    private static partial Regex NumberedAtBoot();

    private static char Allowed(char character) =>
        char.IsLetterOrDigit(character) || Punctuation.Contains(character) ? character : '_';

    /// <summary>FNV-1a, which unlike GetHashCode is the same in every process.</summary>
    private static uint Fingerprint(string key) =>
        Encoding.UTF8.GetBytes(key).Aggregate(0x811C9DC5, (hash, next) => (hash ^ next) * 0x01000193);
}
