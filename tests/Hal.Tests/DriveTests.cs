using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal.Kinds.Tape;
using ApplianceAgent.Hal.Settings;
using ApplianceAgent.Model;
using static ApplianceAgent.Hal.Tests.Bench;

namespace ApplianceAgent.Hal.Tests;

public sealed class DriveTests : IDisposable
{
    private const string Drive = "0:0:0:0", Quiet = "12 00 00 0c 00 00 03 08 00 00 00 00 00 00 00 00";

    private Bench _bench = Plugged(Options);

    private TapeDrive Polled => Assert.Single(_bench.Poll().Drives);

    [Theory]
    [InlineData("log-12", "12 00 00 0c 00 00 03 08 00 00 10 00 00 00 00 00", 20)]
    [InlineData("log-12", "12 00 00 0c 00 00 03 08 00 00 08 00 00 00 00 00", 21)]
    [InlineData("log-11", "11 00 00 08 00 00 43 04 03 00 00 00", 20)]
    [InlineData("log-11", "11 00 00 08 00 00 43 04 05 00 00 00", 21)]
    [InlineData("log-0c", "0c 00 00 05 01 00 43 01 01", 20)]
    public void Any_page_can_ask_for_cleaning(string page, string hex, int flag)
    {
        Assert.Equal((false, Health.Ok), (Polled.Readings.NeedsCleaning, Polled.Unit.Health));
        _bench.Page(Drive, page, Hex(hex));
        TapeDrive drive = Polled;
        Assert.Equal((true, flag, HealthState.Degraded), (drive.Readings.NeedsCleaning, Assert.Single(drive.Readings.Alerts!).Flag, drive.Unit.Health.State));
    }

    [Fact]
    public void A_drive_without_log_pages_is_ok_with_nothing_known()
    {
        _bench.Override = (_, command) => command.Opcode == Opcode.LogSense ? ScsiReply.FromStatus(2, 0, 0, [], [0x72, 5, 0x20, 0]) : null;
        Assert.All(Enumerable.Range(0, 4), _ => Assert.Equal((new DriveReadings(), Health.Ok), (Polled.Readings, Polled.Unit.Health)));
    }

    [Fact]
    public void The_header_is_read_first_and_then_an_even_length()
    {
        List<int> lengths = [];
        _bench.Page(Drive, "log-0c", Hex("0c 00 00 05 01 00 43 01 00"));
        _bench.Override = (_, command) =>
        {
            lengths.AddRange(command.Cdb is [0x4D, _, 0x4C, ..] ? [command.Length] : []);
            return null;
        };
        _bench.Poll();
        Assert.Equal([4, 10], lengths);
    }

    [Theory]
    [InlineData("iorequest_cnt")]
    [InlineData("scsi_tape/st0/stats/write_byte_cnt")]
    public void A_drive_in_use_gets_no_command_and_keeps_its_readings(string counter)
    {
        _bench.Attribute(Drive, counter, "0");
        _bench.Poll();
        for (int poll = 1; poll <= 6; poll++)
        {
            // It pauses for one interval in between, as a backup does.
            _bench.Attribute(Drive, counter, $"{((poll + 1) / 2) * 1000}");
            TapeDrive drive = Polled;
            Assert.Equal((false, Health.Ok), (drive.Readings.NeedsCleaning, drive.Unit.Health));
            Assert.Empty(_bench.Sent);
        }

        _bench.Poll();
        Assert.Contains($"{Drive} log-12", _bench.Sent);
    }

    [Fact]
    public void A_visit_ends_as_soon_as_another_program_begins()
    {
        _bench.Attribute(Drive, "iorequest_cnt", "0");
        _bench.Override = (_, command) =>
        {
            _bench.Attribute(Drive, "iorequest_cnt", command.Opcode == Opcode.LogSense ? "20" : "0");
            return null;
        };
        Assert.Equal(new Health(HealthState.Ok, "it is in use, so its alerts are not known"), Polled.Unit.Health);
        Assert.Single(_bench.Sent, command => command.Contains("log", StringComparison.Ordinal));
    }

    [Fact]
    public void A_drive_in_use_over_one_path_is_left_alone_on_the_other()
    {
        _bench.Plug("1:0:0:0", type: 1);
        _bench.Attribute("1:0:0:0", "device_busy", "1");
        Assert.Equal("SN1", Polled.Unit.Identity.Serial);
        Assert.Empty(_bench.Sent);

        _bench.Attribute("1:0:0:0", "device_busy", "0");
        _bench.Poll();
        Assert.Contains($"{Drive} inquiry", _bench.Sent);
    }

    [Fact]
    public async Task A_backup_that_runs_when_the_agent_starts_gets_not_even_INQUIRY()
    {
        using Bench bench = new();
        bench.Plug(Drive, type: 1);
        bench.Attribute(Drive, "iorequest_cnt", "0");
        Task<Inventory> scan = Task.Run(() => bench.Poll());
        for (int count = 1; !scan.IsCompleted; count++)
        {
            bench.Attribute(Drive, "iorequest_cnt", $"{count}");
            await Task.Delay(10, TestContext.Current.CancellationToken);
        }

        Assert.Equal("SN1", Assert.Single((await scan).Drives).Unit.Identity.Serial);
        Assert.Empty(bench.Sent);
    }

    [Fact]
    public void A_setting_limits_a_drive_to_INQUIRY()
    {
        Restart(Options with { InquiryOnly = new(["SN1"]) });
        Assert.Equal((null, Health.Ok), (Polled.Readings.NeedsCleaning, Polled.Unit.Health));
        Assert.DoesNotContain(_bench.Sent, command => command.Contains("log", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(false, false, 0)]
    [InlineData(true, true, 0)]
    [InlineData(true, false, 1)]
    public void The_page_that_clears_is_read_only_by_a_setting_for_want_of_the_other_and_in_one_command(bool allowed, bool hasResponsePage, int commands)
    {
        Restart(Options.With(TapeSettings.ClearingAlerts, new(allowed ? ["*"] : [])), hasResponsePage);
        _bench.Page(Drive, "log-2e", Hex("2e 00 00 05 00 14 00 01 01"));
        _bench.Poll();
        Assert.Equal(commands, _bench.Sent.Count(command => command.EndsWith("log-2e", StringComparison.Ordinal)));
    }

    [Fact]
    public void What_the_clearing_page_said_is_latched_until_a_cleaning_or_the_hold_time()
    {
        Restart(Options.With(TapeSettings.ClearingAlerts, new(["*"])), hasResponsePage: false);
        _bench.Page(Drive, "log-14", Hex("14 00 00 05 00 01 00 01 07"));
        _bench.Page(Drive, "log-2e", Hex("2e 00 00 0a 00 04 00 01 01 00 14 00 01 01"));
        _bench.Poll();
        _bench.Page(Drive, "log-2e", Hex("2e 00 00 0a 00 04 00 01 00 00 14 00 01 00"));
        Assert.Equal([4, 20], Polled.Readings.Alerts!.Select(alert => alert.Flag));
        _bench.Page(Drive, "log-14", Hex("14 00 00 05 00 01 00 01 08"));
        Assert.Equal([4], Polled.Readings.Alerts!.Select(alert => alert.Flag));
        _bench.Time.Advance(Options.Get(TapeSettings.AlertHold));
        Assert.Empty(Polled.Readings.Alerts!);
    }

    [Fact]
    public void A_unit_attention_is_logged_and_the_page_still_read()
    {
        int attentions = 0;
        _bench.Override = (_, command) => command.Opcode == Opcode.LogSense && attentions++ == 0 ? ScsiReply.FromStatus(2, 0, 0, [], [0x72, 6, 0x28, 0]) : null;
        Assert.False(Polled.Readings.NeedsCleaning);
        Assert.Equal(1, _bench.Log.Count("unit attention"));
    }

    [Fact]
    public void Readings_that_cannot_be_refreshed_turn_unknown()
    {
        _bench.Poll();
        _bench.Page(Drive, "sense", [0x72, 0x0B, 0x47, 0]);
        Assert.False(Polled.Readings.NeedsCleaning);
        _bench.Poll();
        TapeDrive drive = Polled;
        Assert.Equal((null, HealthState.Unknown), (drive.Readings.NeedsCleaning, drive.Unit.Health.State));
    }

    [Fact]
    public void A_backup_that_pauses_in_a_file_is_left_alone_and_good_news_expires_meanwhile()
    {
        _bench.Attribute(Drive, "scsi_tape/st0/stats/other_cnt", "5");
        _bench.Attribute(Drive, "scsi_tape/st0/stats/write_byte_cnt", "0");
        _bench.Poll();
        _bench.Attribute(Drive, "scsi_tape/st0/stats/write_byte_cnt", "4096");
        Assert.False(Polled.Readings.NeedsCleaning);
        TapeDrive later = _bench.Poll(TimeSpan.FromHours(2)).Drives[0];
        Assert.DoesNotContain($"{Drive} log-00", _bench.Sent);
        Assert.Equal((null, HealthState.Ok), (later.Readings.NeedsCleaning, later.Unit.Health.State));
        _bench.Attribute(Drive, "scsi_tape/st0/stats/other_cnt", "6");
        Assert.Equal((false, Health.Ok), (Polled.Readings.NeedsCleaning, Polled.Unit.Health));
    }

    [Fact]
    public void Writes_among_other_commands_may_be_an_open_file_and_are_left_alone_for_a_while()
    {
        _bench.Attribute(Drive, "scsi_tape/st0/stats/other_cnt", "5");
        _bench.Attribute(Drive, "scsi_tape/st0/stats/write_byte_cnt", "0");
        _bench.Poll();
        _bench.Attribute(Drive, "scsi_tape/st0/stats/other_cnt", "8");
        _bench.Attribute(Drive, "scsi_tape/st0/stats/write_byte_cnt", "4096");
        _bench.Poll();
        _bench.Poll(Bench.Interval * 10);
        Assert.DoesNotContain($"{Drive} log-00", _bench.Sent);
        _bench.Poll(Bench.Interval * 10);
        Assert.Contains($"{Drive} log-00", _bench.Sent);
    }

    [Fact]
    public void A_deferred_error_that_was_recovered_is_no_fault()
    {
        _bench.Page(Drive, "sense", Hex("71 00 01 00 00 00 00 0a 00 00 00 00 17 01"));
        Assert.Equal(HealthState.Ok, Polled.Unit.Health.State);
    }

    [Fact]
    public void A_drive_that_the_agent_may_not_read_is_unknown_at_once()
    {
        _bench.Override = (_, command) => command.Opcode == Opcode.Inquiry ? null : ScsiReply.Failed(Outcome.Unreachable, "forbidden", HealthCause.NoAccess);
        Assert.Equal(HealthState.Unknown, Polled.Unit.Health.State);
    }

    [Fact]
    public void A_deferred_error_that_the_agent_takes_is_logged_and_degrades_the_drive()
    {
        _bench.Page(Drive, "sense", Hex("71 00 03 00 00 00 00 0a 00 00 00 00 0c 00"));
        Assert.Equal(HealthState.Degraded, Polled.Unit.Health.State);
        Assert.Equal(1, _bench.Log.Count("the error of an earlier command"));
    }

    [Fact]
    public void A_short_alert_page_is_no_recovery()
    {
        _bench.Page(Drive, "log-0c", Hex("0c 00 00 05 01 00 43 01 00"));
        _bench.Page(Drive, "log-12", Hex("12 00 00 0c 00 00 03 08 00 00 00 04 00 00 00 00"));
        _bench.Poll();
        _bench.Page(Drive, "log-12", Hex("12 00 00 0c 00 00 03 08 00 00"));
        Assert.Equal([HealthState.Failed, HealthState.Unknown], Enumerable.Range(0, 4).Select(_ => Polled.Unit.Health.State).Distinct());
    }

    [Fact]
    public void One_failed_visit_makes_nothing_unknown_and_is_soon_repeated()
    {
        Restart(Options.With(TapeSettings.Interval, TimeSpan.FromHours(1)));
        _bench.Page(Drive, "sense", [0x72, 0x0B, 0x47, 0]);
        _bench.Poll();
        _bench.Attribute(Drive, "device_busy", "1");
        Assert.Equal(HealthState.Ok, _bench.Poll(TimeSpan.FromMinutes(5)).Drives[0].Unit.Health.State);
        _bench.Attribute(Drive, "device_busy", "0");
        File.Delete(_bench.Folder["devices/0-0-0-0/sense.hex"]);
        Assert.False(Polled.Readings.NeedsCleaning);
    }

    [Fact]
    public void A_latched_flag_that_is_raised_anew_is_another_alert()
    {
        Restart(Options.With(TapeSettings.ClearingAlerts, new(["*"])), hasResponsePage: false);
        IEnumerable<TapeAlert> alerts = new[] { 1, 1, 0, 1 }.Select(bit =>
        {
            _bench.Page(Drive, "log-2e", Hex($"2e 00 00 05 00 04 00 01 0{bit}"));
            return Assert.Single(Polled.Readings.Alerts!);
        });
        Assert.Equal([3, 1], alerts.CountBy(alert => alert).Select(count => count.Value));
    }

    public void Dispose() => _bench.Dispose();

    private static Bench Plugged(PollOptions options, bool hasResponsePage = true)
    {
        Bench bench = new(options, isRealHardware: false);
        bench.Plug(Drive, type: 1);
        if (hasResponsePage)
        {
            bench.Page(Drive, "log-12", Hex(Quiet));
        }

        return bench;
    }

    private void Restart(PollOptions options, bool hasResponsePage = true)
    {
        _bench.Dispose();
        _bench = Plugged(options, hasResponsePage);
    }
}
