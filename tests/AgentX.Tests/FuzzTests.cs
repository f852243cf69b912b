namespace AgentX.Tests;

[Trait("Kind", "Fuzz")]
public class FuzzTests
{
    /// <summary>An exception on the subagent's thread would end the test's process.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_a_damaged_request_the_subagent_answers_or_opens_a_new_session(bool bigEndian)
    {
        const string Name = Sample.Root + ".1.0";
        using var master = ScriptedMaster.Serving(bigEndian, Sample.Objects);
        foreach (int seed in Mutator.Seeds(150))
        {
            Random random = new(seed);
            byte[] sound = (seed % 4) switch
            {
                0 => master.Request(Kind.Get, master.Body.Range(Name).Range("1.3.6.1.2.1")),
                1 => master.Request(Kind.GetNext, master.Body.Text("blue").Range(Sample.Root, "1.4", include: true), flags: 0x08),
                2 => master.Request(Kind.GetBulk, master.Body.Number(1, 2).Number(50, 2).Range(Name).Range(Sample.Root)),
                _ => master.Request(Kind.TestSet, master.Body.Integer(Name, 1).Number(4, 2).Number(0, 2).Oid(Name).Text("text")),
            };

            // With its length made right, the damage gets past the framing.
            byte[] damaged = [.. sound[..20], .. Mutator.Mutate(sound[20..], random)];
            damaged = seed % 5 == 0 ? Mutator.Mutate(sound, random) : [.. damaged[..16], .. LengthOf((damaged.Length - 20) & ~3), .. damaged[20..(damaged.Length & ~3)]];
            master.Write(damaged);
            master.HangUp();
            master.OpenSession();
        }

        Assert.Equal((0, 0), master.Ask(Kind.Get, master.Body.Range(Name)).Status());
        Assert.Equal(0, master.Log.Count(" failed"));

        byte[] LengthOf(int length) => BitConverter.GetBytes(bigEndian ? System.Net.IPAddress.HostToNetworkOrder(length) : length);
    }
}
