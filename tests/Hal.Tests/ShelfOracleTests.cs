using System.Globalization;
using System.Text.RegularExpressions;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation;

namespace ApplianceAgent.Hal.Tests;

/// <summary>Recorded shelves, with sg_ses as the judge.</summary>
[Trait("Kind", "Extra")]
public sealed partial class ShelfOracleTests
{
    [Theory]
    [InlineData("areca-8028", 41)]
    [InlineData("newisys-nds4600", 82)]
    public void Each_element_equals_what_sg_ses_reads(string capture, int elements)
    {
        List<string> expected =
        [
            .. from Match element in Element().Matches(SgSes(capture, "--join"))
               let text = element.Value
               let installed = !text.Contains("status: Not installed", StringComparison.Ordinal)
               select Line(
                   element.Groups["name"].Value.Trim(),
                   Field(text, "status: (.*)") switch { "OK" => HealthState.Ok, "Not installed" => HealthState.Unavailable, _ => HealthState.Unknown },
                   installed && Field(text, @"(?:Actual speed=|Temperature=|Voltage: )([\d.]+)") is { } value ? double.Parse(value, CultureInfo.InvariantCulture) : null,
                   element.Groups["type"].Value.EndsWith("slot", StringComparison.Ordinal)
                       ? $"{Field(text, @"device slot number: (\d+)") ?? element.Groups["index"].Value} {Field(text, @"\n +SAS address: 0x(\w{16})")}"
                       : null),
        ];
        Assert.Equal(elements, expected.Count);
        Assert.Equal(expected, ShelfOf(capture).Parts.Select(part => Line(
            part.Name, part.Health.State, part.Reading?.Value, part.Kind == PartKind.Bay ? $"{part.Number} {part.Addresses?.SingleOrDefault()}" : null)));

        static string Line(string name, HealthState state, double? value, string? bay) => $"{name}: {state} {value} {bay}";
    }

    [Fact]
    public void Thresholds_equal_what_sg_ses_reads_from_a_page_that_ends_early()
    {
        string page = SgSes("areca-8028", "--page=th");
        Assert.Equal(
            Regex.Matches(page, @"Element \d descriptor:\s+high critical=([\d.]+)\D*, high warning=([\d.]+).*\s+low warning=([\d.]+)\D*, low critical=([\d.]+)")
                .Select(limits => string.Join(' ', limits.Groups.Values.Skip(1).Select(limit => double.Parse(limit.Value, CultureInfo.InvariantCulture)))),
            ShelfOf("areca-8028").Parts.Select(part => part.Reading?.Thresholds).OfType<Thresholds>()
                .Select(limits => $"{limits.HighCritical} {limits.HighWarning} {limits.LowWarning} {limits.LowCritical}"));
        Assert.Contains("high critical=79", page, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("areca-8028", "ARC-802801.33.6 d5b401503fc0ec16")]
    [InlineData("newisys-nds4600", "NDS-4600-JD 500093d0013c4000")]
    public void A_recorded_shelf_is_healthy_and_named(string capture, string name) => Assert.Equal((name, Health.Ok), (ShelfOf(capture).Name, ShelfOf(capture).Health));

    private static string? Field(string text, string pattern) => Regex.Match(text, pattern) is { Success: true } match ? match.Groups[1].Value : null;

    private static string SgSes(string capture, string what) =>
        Tool.Run("sg_ses", "--status", what, $"--inhex={Directory.GetDirectories(Repository.Shared($"captures/{capture}/devices"))[0]}/ses.hex").Output;

    private static Shelf ShelfOf(string capture)
    {
        using var source = Simulated.Replay(Repository.Shared($"captures/{capture}"), new WarningLog(new ListLogger().Add));
        return Assert.Single(Bench.ScanOnce(source).Storage.Shelves);
    }

    [GeneratedRegex(@"^(?<name>.*)\[\d+,(?<index>\d+)\]  Element type: (?<type>.*)(\n  (?!.*Element type).*)*", RegexOptions.Multiline)]
    private static partial Regex Element();
}
