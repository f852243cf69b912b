using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tests;

public sealed class KeptReadingTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly KeptReading<string> _reading = new();
    private readonly Attributes _root;
    private int _decodings;

    public KeptReadingTests()
    {
        WarningLog warnings = new(Assert.Fail);
        _root = new Attributes(new DirectoryFiles(_folder.Root, warnings), warnings);
        _folder.Write("first", "ab");
        _folder.Write("second", "c");
        _folder.Write("members/one", "");
        File.CreateSymbolicLink(_folder["link"], "here");
    }

    [Fact]
    public void Files_that_are_as_they_were_are_not_decoded_again()
    {
        string first = Read();
        _folder.Write("unread", "news");
        Assert.Same(first, Read());
        Assert.Equal(1, _decodings);
    }

    [Theory]
    [InlineData("text", "ab d False one here")]
    [InlineData("boundary", "a bc False one here")]
    [InlineData("empty file", "ab c True one here")]
    [InlineData("removal", "ab  False one here")]
    [InlineData("list", "ab c False one,two here")]
    [InlineData("link", "ab c False one there")]
    public void Each_sort_of_change_shows_at_the_next_reading(string change, string expected)
    {
        Assert.Equal("ab c False one here", Read());
        Change(change);
        Assert.Equal(expected, Read());
    }

    [Fact]
    public void A_decoding_that_throws_leaves_nothing_kept()
    {
        Read();
        Change("text");
        Assert.Throws<IOException>(() => _reading.Read(_root, _ => throw new IOException()));
        _folder.Write("second", "c");
        Read();
        Assert.Equal(2, _decodings);
    }

    public void Dispose() => _folder.Dispose();

    private string Read() => _reading.Read(_root, root =>
    {
        _decodings++;
        string members = string.Join(',', root["members"].Children.Select(member => member.Name));
        bool hasThird = root.Bytes("third") is not null;
        return $"{root.Text("first")} {root.Text("second")} {hasThird} {members} {root["link"].LinkTarget[0]}";
    });

    private void Change(string change)
    {
        switch (change)
        {
            case "text":
                _folder.Write("second", "d");
                break;
            case "boundary":
                _folder.Write("first", "a");
                _folder.Write("second", "bc");
                break;
            case "empty file":
                _folder.Write("third", "");
                break;
            case "removal":
                File.Delete(_folder["second"]);
                break;
            case "list":
                _folder.Write("members/two", "");
                break;
            default:
                File.Delete(_folder["link"]);
                File.CreateSymbolicLink(_folder["link"], "there");
                break;
        }
    }
}
