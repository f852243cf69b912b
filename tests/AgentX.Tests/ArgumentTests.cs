namespace AgentX.Tests;

public class ArgumentTests
{
    [Theory]
    [InlineData("")]
    [InlineData("1..2")]
    [InlineData("1.2.")]
    [InlineData("1.-2")]
    [InlineData("1.4294967296")]
    public void Bad_OID_text_is_refused(string text) => Assert.Throws<FormatException>(() => Oid.Parse(text));

    [Fact]
    public void An_OID_has_at_most_128_arcs() =>
        Assert.Equal((true, false), (Oid.TryParse(string.Join('.', new int[128]), out _), Oid.TryParse(string.Join('.', new int[129]), out _)));

    [Theory]
    [InlineData("/run/a:b/master", true)]
    [InlineData("unix:/run/master", true)]
    [InlineData("TCP:localhost", true)]
    [InlineData("tcp:705", true)]
    [InlineData("tcp:[::1]:705", true)]
    [InlineData("", false)]
    [InlineData("tcp:", false)]
    [InlineData("tcp:localhost:0", false)]
    [InlineData("tcp:localhost:70000", false)]
    [InlineData("udp:localhost:705", false)]
    [InlineData("localhost:705", false)]
    public void Addresses_are_checked_when_parsed(string text, bool valid) =>
        Assert.Equal(valid ? null : typeof(FormatException), Record.Exception(() => MasterAddress.Parse(text))?.GetType());

    [Fact]
    public void Two_rows_cannot_share_an_index() => Assert.Throws<ArgumentException>(() => new MibTable<string>(_ => [1]).Bind(["a", "b"]));

    [Fact]
    public void An_object_cannot_lie_under_another() =>
        Assert.Throws<ArgumentException>(() => new MibView([MibObject.Scalar([1, 2], () => default), MibObject.Scalar([1, 2, 3], () => default)]));
}
