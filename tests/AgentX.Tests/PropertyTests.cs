using AgentX.Session;
using AgentX.Wire;
using CsCheck;
using Microsoft.Extensions.Logging.Abstractions;

namespace AgentX.Tests;

public class PropertyTests
{
    private static readonly Gen<Oid> AnyOid = Gen.OneOf(
        Gen.UInt.Array[0, 128].Select(arcs => Oid.Create(arcs)),
        Gen.UInt[0, 300].Array[0, 8].Select(arcs => Oid.Create([1, 3, 6, 1, .. arcs])));

    private static readonly Gen<SnmpValue> AnyValue = Gen.OneOf(
        Gen.Int.Select(SnmpValue.Integer32),
        Gen.UInt.Select(SnmpValue.Counter32),
        Gen.UInt.Select(SnmpValue.Gauge32),
        Gen.UInt.Select(SnmpValue.TimeTicks),
        Gen.ULong.Select(SnmpValue.Counter64),
        AnyOid.Select(SnmpValue.ObjectIdentifier),
        Gen.Byte.Array[1, 2000].Select(bytes => SnmpValue.Octets(bytes.AsMemory(1))),
        Gen.Select(Gen.String, Gen.Int[0, 40], SnmpValue.Text),
        Gen.Select(Gen.ULong, Gen.Int[0, 8], SnmpValue.BigEndianOctets));

    private static readonly Gen<(VarBind[] Variables, bool BigEndian)> AnyList = Gen.Select(Gen.Select(AnyOid, AnyValue, (name, value) => new VarBind(name, value)).Array[0, 5], Gen.Bool);

    [Fact]
    public void What_is_written_is_read_back() => AnyList.ForAll(sample =>
    {
        byte[] pdu = Write(sample.Variables, sample.BigEndian);
        var header = PduHeader.Read(pdu, out int length);
        Assert.Equal((sample.BigEndian, 1u, 2u, 3u, pdu.Length - 20), (header.IsBigEndian, header.SessionId, header.TransactionId, header.PacketId, length));
        Assert.Equal(sample.Variables.Select(variable => $"{variable}"), Read(pdu.AsSpan(20), sample.BigEndian));
    });

    [Fact]
    public void A_payload_cut_at_any_length_gives_whole_variables_or_is_malformed() => AnyList.ForAll(
        sample =>
        {
            byte[] payload = Write(sample.Variables, sample.BigEndian)[20..];
            int whole = Enumerable.Range(0, payload.Length + 1).Count(length =>
            {
                Exception? error = Record.Exception(() => Read(payload.AsSpan(0, length), sample.BigEndian));
                Assert.True(error is null or MalformedPduException);
                return error is null;
            });
            Assert.Equal(sample.Variables.Length + 1, whole);
        },
        cases: 15);

    [Fact]
    public void Random_bytes_are_read_or_malformed() => Gen.Select(Gen.OneOfConst<byte>(0, 0, 0, 0, 1, 2, 4, 6, 70, 255).Array[0, 60], Gen.Bool).ForAll(
        sample => Assert.True(Record.Exception(() => Read(sample.Item1, sample.Item2)) is null or MalformedPduException),
        cases: 2000);

    [Fact]
    public void Next_agrees_with_a_sorted_list()
    {
        Gen<uint[]> shortName = Gen.OneOfConst(0u, 1u, 2u, 0x8000_0000u, uint.MaxValue).Array[1, 3];
        Gen.Select(shortName.Array[0, 12], Gen.UInt[0, 3].Array[1, 4], Gen.Select(Gen.UInt[0, 4], Gen.UInt[0, 4], Gen.Int[0, 5], shortName).Array[20]).ForAll(sample =>
        {
            (uint[][] rows, uint[] columns, (uint, uint, int, uint[])[] starts) = sample;
            rows = [.. rows.DistinctBy(row => string.Join('.', row))];
            MibTable<uint[]> table = new(row => [.. row]);
            List<uint[]> names = [];
            foreach (uint column in columns.Distinct())
            {
                table.Column([1, column], row => IsPresent(column, row) ? SnmpValue.Integer32(1) : default);
                names.AddRange(rows.Where(row => IsPresent(column, row)).Select(row => (uint[])[1, column, .. row]));
            }

            names.Sort(Compare);
            MibView view = new(table.Bind(rows));
            Assert.Equal(names, view.Walk(default).Select(variable => variable.Name.Arcs.ToArray()));
            foreach (uint[] start in starts.Select(start => ((uint[])[start.Item1, start.Item2, .. start.Item4]).Take(start.Item3).ToArray()).Concat(names))
            {
                Assert.Equal(names.Find(name => Compare(name, start) > 0), view.Next(start, include: false)?.JoinName(new uint[128]).ToArray());
                Assert.Equal(names.Find(name => Compare(name, start) >= 0), view.Next(start, include: true)?.JoinName(new uint[128]).ToArray());
            }
        });

        static bool IsPresent(uint column, uint[] row) => (column + row[^1]) % 3 != 0;

        // Fixed-width hex sorts as a walk does.
        static int Compare(uint[] left, uint[] right) => string.CompareOrdinal(string.Concat(left.Select(arc => $"{arc:x8}")), string.Concat(right.Select(arc => $"{arc:x8}")));
    }

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    public void Get_and_GetNext_allocate_nothing(byte type)
    {
        MibView view = new([MibObject.Scalar([1, 3], () => SnmpValue.Text("text")), MibObject.Scalar([1, 4], () => SnmpValue.Counter64(1))]);
        byte[] payload = new Body(false).Range("1.3.0").Range("1.2").ToPdu(Kind.Get, 0, 0, 0)[20..];
        ReadResponder responder = new(new PduWriter(), NullLogger.Instance);
        Assert.Equal(0, Enumerable.Range(0, 3).Min(_ =>
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            PduReader reader = new(payload, bigEndian: false);
            responder.Answer(new PduHeader((PduType)type, PduFlags.None, 0, 0, 0), ref reader, view);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }));
    }

    private static byte[] Write(VarBind[] variables, bool bigEndian)
    {
        PduWriter writer = new();
        writer.Begin(new PduHeader(PduType.TestSet, bigEndian ? PduFlags.NetworkByteOrder : PduFlags.None, 1, 2, 3));
        Array.ForEach(variables, variable => writer.WriteVarBind(variable.Name.Arcs, variable.Value));
        return writer.Finish().ToArray();
    }

    private static List<string> Read(ReadOnlySpan<byte> payload, bool bigEndian)
    {
        List<string> variables = [];
        for (PduReader reader = new(payload, bigEndian); !reader.AtEnd;)
        {
            variables.Add($"{reader.ReadVarBind()}");
        }

        return variables;
    }
}
