using System.Globalization;
using System.Text;
using AgentX;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>A name in a MIB module, with what it takes to print its values.</summary>
public sealed record Symbol(string Name, Oid Oid, bool IsText, (int Number, string Label)[] Labels)
{
    /// <summary>Reads the generator's list. As code, the same would be larger, and resident in the daemon.</summary>
    /// <param name="list">Each is "NAME OID text" or "NAME OID other", then any "NUMBER LABEL", with ';' between.</param>
    public static Symbol[] ParseAll(ReadOnlySpan<byte> list) =>
        Array.ConvertAll(Encoding.ASCII.GetString(list).Split(';'), Parse);

    private static Symbol Parse(string entry)
    {
        string[] words = entry.Split(' ');
        IEnumerable<(int, string)> labels =
            words[3..].Chunk(2).Select(pair => (int.Parse(pair[0], CultureInfo.InvariantCulture), pair[1]));
        return new Symbol(words[0], Oid.Parse(words[1]), IsText: words[2] == "text", [.. labels]);
    }
}
