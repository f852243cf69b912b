namespace ApplianceAgent.Devices.Files;

/// <summary>Finds what a user meant by a mistyped name, and words it for an error message.</summary>
public static class Spelling
{
    private const int MaxQuoted = 48;
    private const int MaxSuggestions = 3;
    private const int MaxSlips = 3;
    private const int LettersPerSlip = 3;
    private const int ShortestAbbreviation = 3;

    /// <summary>The known names that are nearest to it, if any is near. Case and punctuation do not count.</summary>
    public static List<string> Nearest(string written, IEnumerable<string> known)
    {
        string letters = LettersOf(written);
        int allowed = Math.Clamp(letters.Length / LettersPerSlip, 1, MaxSlips);
        List<string> names = [.. known];
        for (int slips = 0; slips <= allowed; slips++)
        {
            List<string> near = names.FindAll(name => IsWithin(slips, letters, LettersOf(name)));
            if (near.Count > 0)
            {
                return near;
            }
        }

        return letters.Length < ShortestAbbreviation
            ? []
            : names.FindAll(name => LettersOf(name).StartsWith(letters, StringComparison.Ordinal));
    }

    /// <summary>"Did you mean 'a' or 'b'?" Null if there is nothing to suggest.</summary>
    public static string? Suggest(IEnumerable<string> names)
    {
        string choices = string.Join("' or '", names.Take(MaxSuggestions));
        return choices.Length == 0 ? null : $"Did you mean '{choices}'?";
    }

    /// <summary>As much of the user's text as a message repeats.</summary>
    public static string Shorten(string written, int length = MaxQuoted) =>
        written.Length <= length ? written : $"{written[..length]}...";

    private static string LettersOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>A slip is a letter that is added, left out, replaced, or swapped with the next.</summary>
    private static bool IsWithin(int slips, ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        int shared = one.CommonPrefixLength(other);
        one = one[shared..];
        other = other[shared..];
        if (one.IsEmpty || other.IsEmpty)
        {
            return one.Length + other.Length <= slips;
        }

        if (slips == 0)
        {
            return false;
        }

        bool isSwap = one.Length > 1 && other.Length > 1 && one[0] == other[1] && one[1] == other[0];
        return IsWithin(slips - 1, one[1..], other)
            || IsWithin(slips - 1, one, other[1..])
            || IsWithin(slips - 1, one[1..], other[1..])
            || (isSwap && IsWithin(slips - 1, one[2..], other[2..]));
    }
}
