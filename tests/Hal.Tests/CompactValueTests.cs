using ApplianceAgent.Model;
using CsCheck;

namespace ApplianceAgent.Hal.Tests;

/// <summary>What saves memory must give the same values as the plain way.</summary>
public sealed class CompactValueTests
{
    [Fact]
    public void The_stand_ins_give_what_LINQ_gives() => Gen.Int[0, 5].Array[0, 6].ForAll(numbers =>
    {
        object?[] mixed = [.. numbers, null, "text"];
        Assert.Equal(Enumerable.Select(numbers, Twice), PlainLinq.Select(numbers, Twice));
        Assert.Equal(Enumerable.Where(numbers, int.IsOddInteger), PlainLinq.Where(numbers, int.IsOddInteger));
        Assert.Equal(Enumerable.SelectMany(numbers, Below), PlainLinq.SelectMany(numbers, Below));
        Assert.Equal(Enumerable.SelectMany(numbers, Below, Pair), PlainLinq.SelectMany(numbers, Below, Pair));
        Assert.Equal(Enumerable.OfType<int>(mixed), PlainLinq.OfType<int>(mixed));
        Assert.Equal(Enumerable.Concat(numbers, [7, 8]), PlainLinq.Concat(numbers, [7, 8]));
        Assert.Equal(Enumerable.Append(numbers, 7), PlainLinq.Append(numbers, 7));
        Assert.Equal(Enumerable.Prepend(numbers, 7), PlainLinq.Prepend(numbers, 7));

        static int Twice(int number) => 2 * number;
        static IEnumerable<int> Below(int number) => Enumerable.Range(0, number);
        static (int, int) Pair(int outer, int inner) => (outer, inner);
    });

    [Fact]
    public void Texts_stay_apart_when_there_are_more_than_can_be_shared()
    {
        string[] texts = [.. Enumerable.Range(0, 20_000).Select(number => $"serial {number}")];
        Assert.Equal(texts, texts.Select(text => SharedText.Of(text)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(SharedText.LongestShared)]
    [InlineData(SharedText.LongestShared + 1)]
    public void Device_text_of_any_length_is_made_printable(int length)
    {
        byte[] field = [.. Enumerable.Repeat((byte)'a', length)];
        Assert.Equal(new string('a', length), DeviceText.Clean(field));
        Assert.Equal(new string('a', length) + "?z", DeviceText.Clean([.. field, 0x1B, (byte)'z']));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0UL)]
    [InlineData(ulong.MaxValue - 1)]
    public void A_count_reads_as_it_was_given(ulong? count)
    {
        IoCounts counts = new(count, 1, null);
        Assert.Equal((count, 1, null), (counts.Commands, counts.BytesRead, counts.BytesWritten));
        Assert.Equal(count, (counts with { BytesWritten = count }).BytesWritten);
    }

    [Fact]
    public void Counts_that_were_never_set_are_not_known() => Assert.Equal(new IoCounts(null, null, null), default);
}
