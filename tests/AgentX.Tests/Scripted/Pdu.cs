using System.Text;

namespace AgentX.Tests;

/// <summary>PDU types, by the RFC's numbers.</summary>
internal enum Kind : byte
{
    Open = 1, Close, Register, Unregister, Get, GetNext, GetBulk, TestSet, CommitSet, UndoSet, CleanupSet, Notify, Ping,
    AddAgentCaps = 16, RemoveAgentCaps, Response,
}

/// <summary>A PDU that the subagent sent. The tests read and write the wire with code of their own, not the library's.</summary>
internal sealed class Pdu(byte[] header, byte[] payload)
{
    private int _position;

    public Kind Kind => (Kind)header[1];

    public byte Version => header[0];

    public byte Flags => header[2];

    public bool BigEndian => (Flags & 0x10) != 0;

    public uint Session => (uint)Number(header.AsSpan(4, 4), BigEndian);

    public uint Transaction => (uint)Number(header.AsSpan(8, 4), BigEndian);

    public uint Packet => (uint)Number(header.AsSpan(12, 4), BigEndian);

    public bool AtEnd => _position == payload.Length;

    public static ulong Number(ReadOnlySpan<byte> bytes, bool bigEndian) =>
        (bigEndian ? bytes.ToArray() : Enumerable.Reverse(bytes.ToArray())).Aggregate(0UL, (number, next) => (number << 8) | next);

    public byte[] Bytes(int count) => payload[_position..(_position += count)];

    public ulong Number(int size) => Number(Bytes(size), BigEndian);

    public string Oid()
    {
        byte[] head = Bytes(4);
        ulong[] prefix = head[1] == 0 ? [] : [1, 3, 6, 1, head[1]];
        return string.Join('.', prefix.Concat(Enumerable.Range(0, head[0]).Select(_ => Number(4))));
    }

    public string Text()
    {
        byte[] text = Bytes((int)Number(4));
        Assert.All(Bytes((4 - (text.Length % 4)) % 4), padding => Assert.Equal(0, padding));
        return Encoding.UTF8.GetString(text);
    }

    /// <summary>The rest of the payload, as "NAME TYPE VALUE".</summary>
    public List<string> VarBinds()
    {
        List<string> all = [];
        while (!AtEnd)
        {
            (ulong type, _, string name) = (Number(2), Number(2), Oid());
            all.Add($"{name} " + type switch
            {
                2 => $"int {(int)Number(4)}",
                4 or 64 or 68 => $"text {Text()}",
                6 => $"oid {Oid()}",
                65 or 66 or 67 => $"type{type} {Number(4)}",
                70 => $"counter64 {Number(8)}",
                128 => "noSuchObject",
                129 => "noSuchInstance",
                130 => "endOfMibView",
                _ => $"type{type}",
            });
        }

        return all;
    }

    /// <summary>Reads a Response's fixed fields.</summary>
    public (int Error, int Index) Status()
    {
        Assert.Equal(Kind.Response, Kind);
        Number(4);
        return ((int)Number(2), (int)Number(2));
    }

    /// <summary>The varbinds of a Response that has no error.</summary>
    public List<string> Values()
    {
        Assert.Equal((0, 0), Status());
        return VarBinds();
    }
}
