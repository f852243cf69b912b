namespace ApplianceAgent.Model;

/// <summary>
/// Lets a thousand disks share one copy of their model's name, and a disk's paths one of its serial number. It knows
/// only a fixed number of short texts, so devices cannot make it grow. Any thread may use it.
/// </summary>
public static class SharedText
{
    public const int LongestShared = 80;

    private static readonly string?[] Recent = new string?[4096];

    /// <summary>A string of these characters, which is an earlier one if that is still known.</summary>
    public static string Of(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestShared)
        {
            return new string(text);
        }

        int slot = (int)((uint)string.GetHashCode(text) % Recent.Length);
        string? earlier = Recent[slot];
        return earlier is not null && text.SequenceEqual(earlier) ? earlier : Recent[slot] = new string(text);
    }
}
