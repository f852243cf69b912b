using System.Text;

namespace AgentX.Tests;

/// <summary>Builds what the scripted master sends.</summary>
internal sealed class Body(bool bigEndian)
{
    private readonly List<byte> _bytes = [];

    public bool BigEndian => bigEndian;

    public Body Bytes(params byte[] bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }

    public Body Number(long value, int size = 4) =>
        Bytes([.. Enumerable.Range(0, size).Select(i => (byte)(value >> (8 * (bigEndian ? size - 1 - i : i))))]);

    public Body Oid(string text, bool include = false, byte prefix = 0)
    {
        long[] arcs = [.. text.Split('.', StringSplitOptions.RemoveEmptyEntries).Select(long.Parse)];
        return arcs.Aggregate(Bytes((byte)arcs.Length, prefix, include ? (byte)1 : (byte)0, 0), (body, arc) => body.Number(arc));
    }

    public Body Range(string start, string end = "", bool include = false) => Oid(start, include).Oid(end);

    public Body Text(string text) => Number(text.Length).Bytes(Encoding.ASCII.GetBytes(text)).Bytes(new byte[(4 - (text.Length % 4)) % 4]);

    public Body Integer(string name, int value) => Number(2, 2).Number(0, 2).Oid(name).Number(value);

    public byte[] ToPdu(Kind kind, uint session, uint transaction, uint packet, byte flags = 0) =>
        [.. new Body(bigEndian).Bytes(1, (byte)kind, (byte)(flags | (bigEndian ? 0x10 : 0)), 0).Number(session).Number(transaction).Number(packet).Number(_bytes.Count)._bytes, .. _bytes];
}
