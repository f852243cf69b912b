using System.Net;
using static AgentX.Tests.Sample;

namespace AgentX.Tests;

/// <summary>RFC 2741, 5 and 7.2.3, with each rule in both byte orders.</summary>
public abstract class ReadTests(bool bigEndian) : IDisposable
{
    private readonly ScriptedMaster _master = ScriptedMaster.Serving(bigEndian, Objects);

    [Fact]
    public void Get_answers_each_range_in_its_place() => Assert.Equal(
        Under("2.2.3 text row3", "1.0 int -5"),
        _master.Ask(Kind.Get, _master.Body.Range($"{Root}.2.2.3").Range($"{Root}.1.0")).Values());

    [Theory]
    [InlineData("3.0", "noSuchObject")]
    [InlineData("2", "noSuchObject")]
    [InlineData("1", "noSuchInstance")]
    [InlineData("1.0.0", "noSuchInstance")]
    [InlineData("2.1.4", "noSuchInstance")]
    [InlineData("2.2.2", "noSuchInstance")]
    public void Get_tells_a_missing_object_from_a_missing_instance(string name, string answer) =>
        Assert.Equal(Under($"{name} {answer}"), _master.Ask(Kind.Get, _master.Body.Range($"{Root}.{name}")).Values());

    [Theory]
    [InlineData("1.0", false, "2.1.1 int 10")]
    [InlineData("1.0", true, "1.0 int -5")]
    [InlineData("0.7.7", true, "1.0 int -5")]
    [InlineData("2.1.1.4294967295", false, "2.1.2 int 20")]
    [InlineData("2.1.4294967295", false, "2.2.1 text row1")]
    [InlineData("2.2.1", false, "2.2.3 text row3")]
    [InlineData("2.2.2", true, "2.2.3 text row3")]
    [InlineData("2.2.3", false, "2.2.3 endOfMibView")]
    public void GetNext_finds_the_successor_of_any_name(string start, bool include, string answer) =>
        Assert.Equal(Under(answer), _master.Ask(Kind.GetNext, _master.Body.Range($"{Root}.{start}", include: include)).Values());

    [Fact]
    public void GetNext_stops_before_the_ending_name() => Assert.Equal(
        Under("2.1.1 endOfMibView", "2.1.2 int 20"),
        _master.Ask(Kind.GetNext, _master.Body.Range($"{Root}.2.1.1", $"{Root}.2.1.2").Range($"{Root}.2.1.1", $"{Root}.2.1.2.0")).Values());

    [Fact]
    public void GetNext_from_the_null_name_finds_the_first() => Assert.Equal(Under("1.0 int -5"), _master.Ask(Kind.GetNext, _master.Body.Range("")).Values());

    [Fact]
    public void A_prefixed_name_is_expanded() => Assert.Equal(Under("1.0 int -5"), _master.Ask(Kind.Get, _master.Body.Oid("1.9.1.0", prefix: 4).Oid("")).Values());

    [Fact]
    public void GetBulk_interleaves_repeaters_and_stops_when_all_have_ended() => Assert.Equal(
        Under("1.0 int -5", "2.1.2 int 20", "2.2.1 text row1", "2.1.3 int 30", "2.2.3 text row3", "2.1.3 endOfMibView", "2.2.3 endOfMibView"),
        _master.Ask(Kind.GetBulk, _master.Body.Number(1, 2).Number(50, 2).Range(Root).Range($"{Root}.2.1.2", $"{Root}.2.2", include: true).Range($"{Root}.2.2")).Values());

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(1, 0, 1)]
    [InlineData(0, 2, 4)]
    [InlineData(9, 5, 2)]
    public void GetBulk_gives_N_plus_M_times_R(int nonRepeaters, int repetitions, int count) =>
        Assert.Equal(count, _master.Ask(Kind.GetBulk, _master.Body.Number(nonRepeaters, 2).Number(repetitions, 2).Range(Root).Range(Root)).Values().Count);

    [Fact]
    public void GetBulk_stops_where_no_SNMP_message_could_hold_more()
    {
        Publish(new MibTable<uint[]>(row => [.. row]).Column([1, 3], _ => SnmpValue.Text(new string('x', 200))).Bind(Enumerable.Range(1, 5000).Select(row => new[] { (uint)row })));
        Assert.InRange(_master.Ask(Kind.GetBulk, _master.Body.Number(0, 2).Number(65535, 2).Range("1")).Values().Count, 250, 350);
    }

    [Fact]
    public void A_request_can_hold_thousands_of_ranges() =>
        Assert.Equal(5000, _master.Ask(Kind.Get, Enumerable.Range(0, 5000).Aggregate(_master.Body, (body, _) => body.Range($"{Root}.1.0"))).Values().Count);

    [Fact]
    public void An_answer_past_the_size_limit_is_tooBig()
    {
        Publish(MibObject.Scalar([1, 3], () => SnmpValue.Octets(new byte[60_000])));
        Assert.Equal((1, 0), _master.Ask(Kind.Get, Enumerable.Range(0, 30).Aggregate(_master.Body, (body, _) => body.Range("1.3.0"))).Status());
    }

    [Fact]
    public void Every_type_is_encoded()
    {
        SnmpValue[] values =
        [
            SnmpValue.Counter32(uint.MaxValue), SnmpValue.Gauge32(7), SnmpValue.TimeTicks(9), SnmpValue.Counter64(0x0102030405060708),
            SnmpValue.ObjectIdentifier([0, 0]), SnmpValue.ObjectIdentifier([1, 3, 6, 1, 256, 1]), SnmpValue.IpAddress(IPAddress.Parse("65.66.67.68")),
            SnmpValue.Opaque("ab"u8.ToArray()), SnmpValue.BigEndianOctets(0x414243, 3), SnmpValue.Text("aé€", maxOctets: 5), SnmpValue.Text(""),
        ];
        Publish(values.Select((value, i) => MibObject.Scalar([1, (uint)i], () => value)));
        Assert.Equal(
            ["type65 4294967295", "type66 7", "type67 9", "counter64 72623859790382856", "oid 0.0", "oid 1.3.6.1.256.1", "text ABCD", "text ab", "text ABC", "text aé", "text "],
            _master.Ask(Kind.GetBulk, _master.Body.Number(0, 2).Number(values.Length, 2).Range("1")).Values().Select(line => line.Split(' ', 2)[1]));
    }

    [Fact]
    public void A_column_that_throws_is_genErr_with_its_index_and_no_values()
    {
        Publish([.. Objects, MibObject.Scalar([1, 9], () => throw new InvalidOperationException())]);
        for (int i = 0; i < 2; i++)
        {
            Pdu response = _master.Ask(Kind.Get, _master.Body.Range($"{Root}.1.0").Range("1.9.0"));
            Assert.Equal((5, 2), response.Status());
            Assert.True(response.AtEnd);
        }

        Assert.Equal(1, _master.Log.Count("Get failed"));
    }

    [Theory]
    [InlineData("blue", "int 1")]
    [InlineData("red", "noSuchObject")]
    [InlineData("", "int -5")]
    public void A_context_has_its_own_view(string context, string answer)
    {
        _master.Subagent.Publish(new MibView([MibObject.Scalar(Oid.Parse($"{Root}.1"), () => SnmpValue.Integer32(1))]), "blue");
        Assert.Equal(Under($"1.0 {answer}"), _master.Ask(Kind.Get, _master.Body.Text(context).Range($"{Root}.1.0"), flags: 0x08).Values());
    }

    [Fact]
    public void Each_request_may_have_the_other_byte_order()
    {
        Pdu response = _master.Ask(Kind.Get, new Body(!bigEndian).Range($"{Root}.1.0"));
        Assert.Equal(!bigEndian, response.BigEndian);
        Assert.Equal(Under("1.0 int -5"), response.Values());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(27)]
    [InlineData(10_000)]
    public void PDUs_are_framed_by_their_length_however_they_arrive(int chunk)
    {
        foreach (byte[] piece in Enumerable.Range(1, 3).SelectMany(row => _master.Request(Kind.Get, _master.Body.Range($"{Root}.2.1.{row}"))).Chunk(chunk))
        {
            _master.Write(piece);
        }

        Assert.Equal(Under("2.1.1 int 10", "2.1.2 int 20", "2.1.3 int 30"), Enumerable.Range(0, 3).SelectMany(_ => _master.Receive().Values()));
    }

    public void Dispose()
    {
        _master.Dispose();
        GC.SuppressFinalize(this);
    }

    private void Publish(params IEnumerable<MibObject> objects) => _master.Subagent.Publish(new MibView(objects));

    public sealed class LittleEndian() : ReadTests(false);

    public sealed class BigEndian() : ReadTests(true);
}
