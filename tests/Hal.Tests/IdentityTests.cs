using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Tests;

/// <summary>Which paths are one unit, and what bad input does to that.</summary>
public sealed class IdentityTests : IDisposable
{
    private const string First = "0:0:0:0", Second = "1:0:5:0";

    private readonly Bench _bench = new();

    [Theory]
    [InlineData("SN1", 1, "SN1", 1, 1)]
    [InlineData("SN1", null, "SN1", null, 1)]
    [InlineData(null, 1, null, 1, 1)]
    [InlineData("SN1", 1, null, 1, 1)] // One path has lost a page.
    [InlineData("SN1", 1, "SN1", null, 1)]
    [InlineData("SN1", 1, "SN1", 2, 2)] // The halves of a dual-actuator disk.
    [InlineData("SN1", 1, "SN2", 1, 2)] // Two targets that gave out the same name.
    [InlineData(null, null, null, null, 2)]
    [InlineData("0000", null, "0000", null, 2)]
    public void Name_and_serial_together_tell_units_apart(string? firstSerial, int? firstName, string? secondSerial, int? secondName, int units)
    {
        _bench.Plug(First, firstSerial, firstName);
        _bench.Plug(Second, secondSerial, secondName);
        Assert.Equal(units, _bench.Poll().Units.Count);
    }

    [Fact]
    public void Nameless_LUNs_of_one_target_are_separate_units()
    {
        _bench.Plug("0:0:0:0");
        _bench.Plug("0:0:0:1");
        Assert.Equal(["model ACME WIDGET serial SN1", "model ACME WIDGET serial SN1 lun 1"], _bench.Poll().Units.Select(unit => unit.Key));
    }

    [Theory]
    [InlineData("vpd-80", "00 80 00 20 41", null, "WIDGET")]
    [InlineData("vpd-80", "ff ff ff ff ff", null, "WIDGET")]
    [InlineData("vpd-83", "00 83 ff ff 01 03 00 ff 50", "SN1", "WIDGET")]
    [InlineData("inquiry", "00 00 06 02 1f 00 00 00 41", "SN1", null)]
    [InlineData("inquiry", "ff ff ff ff ff ff ff ff ff", "SN1", null)]
    public void A_damaged_page_is_unknown_logged_once_and_moves_no_key(string page, string hex, string? serial, string? product)
    {
        _bench.Plug(First, name: 1);
        _bench.Poll();
        _bench.Page(First, page, Bench.Hex(hex));
        Assert.All(Enumerable.Range(0, 3), _ =>
        {
            LogicalUnit unit = _bench.PollUnit(after: TimeSpan.FromHours(1));
            Assert.Equal(("name 5000c50000000001 serial SN1", serial, product), (unit.Key, unit.Identity.Serial, unit.Identity.Product));
        });
        Assert.Contains($"{First} gives short or malformed", Assert.Single(_bench.Log.Lines), StringComparison.Ordinal);
    }

    [Fact]
    public void Another_disk_at_the_same_address_is_another_unit_at_once()
    {
        _bench.Plug(First, name: 1);
        _bench.Attribute(First, "wwid", "naa.1");
        _bench.Poll();
        _bench.Plug(First, "SN2", name: 2);
        _bench.Attribute(First, "wwid", "naa.2");
        Assert.Equal("name 5000c50000000002 serial SN2", _bench.PollUnit(after: TimeSpan.FromSeconds(1)).Key);
    }

    [Theory]
    [InlineData("running", "offline", HealthState.Degraded)]
    [InlineData("running", "transport-offline", HealthState.Degraded)]
    [InlineData("offline", "transport-offline", HealthState.Unknown)]
    [InlineData("offline", "offline", HealthState.Failed)]
    public void A_units_health_sums_up_its_paths(string first, string second, HealthState health)
    {
        _bench.Plug(First);
        _bench.Plug(Second);
        _bench.Attribute(First, "state", first);
        _bench.Attribute(Second, "state", second);
        Assert.Equal(health, _bench.PollUnit().Health.State);
    }

    [Fact]
    public void A_path_that_was_down_and_is_removed_is_no_recovery()
    {
        _bench.Plug(First);
        _bench.Plug(Second);
        _bench.Attribute(Second, "state", "blocked");
        _bench.Poll();
        Directory.Delete(_bench.Folder["devices/1-0-5-0"], recursive: true);
        Assert.Equal([HealthState.Degraded, HealthState.Degraded], new[] { _bench.PollUnit(), _bench.PollUnit() }.Select(unit => unit.Health.State));
        _bench.Plug("1:0:6:0");
        Assert.Equal(Health.Ok, _bench.PollUnit().Health);
    }

    [Fact]
    public void A_LUN_with_nothing_behind_it_is_unavailable()
    {
        _bench.Plug(First, type: 0x20);
        Assert.Equal(HealthState.Unavailable, _bench.PollUnit().Health.State);
    }

    [Fact]
    public void A_device_that_vanishes_during_the_scan_is_left_out()
    {
        _bench.Plug(First);
        _bench.Plug(Second, "SN2");
        _bench.Override = (address, _) => address.Host == 0 ? ScsiReply.Failed(Outcome.Gone, "removed") : null;
        Assert.Equal("SN2", _bench.PollUnit().Identity.Serial);
    }

    public void Dispose() => _bench.Dispose();
}
