using System.Text;

namespace ApplianceAgent.Tests.Support;

/// <summary>Damages good input, the same way for the same seed.</summary>
internal static class Mutator
{
    private static readonly byte[] EdgeBytes = [0, 1, 2, 4, 0x0A, 0x1B, 0x20, 0x3F, 0x7F, 0x80, 0xFE, 0xFF];

    private static readonly string[] EdgeWords =
    [
        "", "0", "-1", "255", "256", "65536", "2147483648", "4294967295", "18446744073709551615", "0x", "0xffffffffffffffff", "99999999999999999999999", "1e999", "NaN",
        "null", "[]", "{}", "true", "\"\"", "../..", "%s%n", "$(id)", "\e[2J", "\u00e9\ud83d\ude00", new('9', 300),
    ];

    /// <summary>The seeds of a fuzz test: few by default, and FUZZ_SCALE times as many in a long run.</summary>
    public static IEnumerable<int> Seeds(int usual) => Enumerable.Range(1, usual * (int.TryParse(Environment.GetEnvironmentVariable("FUZZ_SCALE"), out int scale) ? scale : 1));

    public static byte[] Mutate(byte[] input, Random random)
    {
        List<byte> bytes = [.. input];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            // Lengths and counts lie near the start.
            int at = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Count, 24) : bytes.Count), run = random.Next(1, Math.Min(bytes.Count - at, 32) + 1);
            switch (random.Next(8))
            {
                case 0 or 1:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 2 or 3:
                    bytes[at] = EdgeBytes[random.Next(EdgeBytes.Length)];
                    break;
                case 4:
                    bytes.RemoveRange(at, random.Next(2) == 0 ? run : bytes.Count - at);
                    break;
                case 5:
                    bytes.InsertRange(at, bytes.GetRange(at, run));
                    break;
                default:
                    ReplaceWord(bytes, at, EdgeWords[random.Next(EdgeWords.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }

    private static void ReplaceWord(List<byte> bytes, int inside, string word)
    {
        static bool IsBreak(byte character) => !char.IsAsciiLetterOrDigit((char)character);

        int start = bytes.FindLastIndex(inside, IsBreak) + 1, end = bytes.FindIndex(start, IsBreak);
        bytes.RemoveRange(start, (end < 0 ? bytes.Count : end) - start);
        bytes.InsertRange(start, Encoding.UTF8.GetBytes(word));
    }
}
