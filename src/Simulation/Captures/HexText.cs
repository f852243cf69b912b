using System.Globalization;
using ApplianceAgent.Model;

namespace ApplianceAgent.Simulation.Captures;

/// <summary>sg3_utils' hex text: bytes apart by blanks or commas, and # starts a comment.</summary>
internal static class HexText
{
    /// <exception cref="FormatException">The message names the line and the word.</exception>
    public static byte[] Parse(string text)
    {
        List<byte> bytes = [];
        int lineNumber = 0;
        foreach (string line in text.Split('\n'))
        {
            lineNumber++;
            foreach (string word in line.Split('#')[0].Replace(',', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            {
                ReadOnlySpan<char> digits =
                    word.AsSpan(word.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? 2 : 0);
                bytes.Add(digits.Length <= 2 && byte.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte value)
                    ? value
                    : throw new FormatException($"line {lineNumber}: '{DeviceText.Printable(word[..Math.Min(word.Length, 20)])}' is not a byte in hex"));
            }
        }

        return [.. bytes];
    }

    public static string Format(byte[] bytes) =>
        string.Concat(bytes.Chunk(16).Select(line => string.Join(' ', line.Select(value => $"{value:x2}")) + "\n"));
}
