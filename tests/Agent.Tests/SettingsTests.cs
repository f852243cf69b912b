using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Kinds.Sensors;

namespace ApplianceAgent.Agent.Tests;

public sealed class SettingsTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData("[agent]\nstate-dir = /a b#c\n[poll]\ninterval = 90\n[mibs]\nfca = no\n")]
    [InlineData("\uFEFF[Agent]\r\n\tStateDir\t=\t\"/a b#c\"  # why\r\n\r\n; note\r\n[ POLL ]\r\nInterval=1.5m ; why\r\n[mibs]\r\nFCA = Off")]
    [InlineData("agent.state_dir = \u201C/a b#c\u201D\rpoll.interval = '90 s'\rmibs.fca = FALSE")]
    public void A_file_reads_the_same_however_it_was_typed(string text)
    {
        Settings settings = Load(text);
        Assert.Equal(("/a b#c", 90, false), (settings.StateDirectory, settings.PollOptions.Interval.TotalSeconds, settings.ServeFca));
    }

    [Theory]
    [InlineData("[poll]\n\nintervall = 5", "agent.conf:3: unknown setting 'poll.intervall'")]
    [InlineData("[poll]\ninterval = soon", "agent.conf:2: bad value 'soon' for poll.interval")]
    [InlineData("[poll]\ninterval = 0", "agent.conf:2: bad value '0'")]
    [InlineData("[poll]\ninterval = 1,5", "agent.conf:2: bad value '1,5'")]
    [InlineData("[poll]\ninterval = NaN", "agent.conf:2: bad value 'NaN'")]
    [InlineData("[mibs]\nscsi = maybe", "agent.conf:2: bad value 'maybe' for mibs.scsi")]
    [InlineData("[agent]\nsocket = tcp:host:0", "agent.conf:2: bad value 'tcp:host:0' for agent.socket")]
    [InlineData("[poll]\ninterval = 5\nInterval = 6", "agent.conf:3: poll.interval is already set at")]
    [InlineData("[poll\n", "agent.conf:1: expected [section] or key = value")]
    public void A_mistake_is_refused_by_name_and_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("[poll]\nintervall = 5", "Did you mean 'poll.interval'?")]
    [InlineData("[device]\nexlcude = sda", "Did you mean 'devices.exclude'?")]
    [InlineData("[agent]\nexclude = sda", "Did you mean 'devices.exclude'?")]
    [InlineData("interval = 5", "Did you mean 'poll.interval' or 'fabric.interval'?")]
    [InlineData("[agent]\ncolour = red", "'agent.colour'. The manual's page settings.md lists them all.")]
    [InlineData("[agent]\nsocket = udp:host", "or tcp:HOST:PORT with a port from 1 to 65535.")]
    [InlineData("[alarms]\nresend-interval = yes", "5m or 1h. To turn it off, give no.")]
    public void A_mistake_gets_advice(string text, string advice) =>
        Assert.EndsWith(advice, Assert.Throws<InputException>(() => Load(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_mistyped_variable_gets_the_name_of_a_variable() => Assert.EndsWith(
        "Did you mean 'APPLIANCE_AGENT_POLL_STALE_AFTER'?",
        Assert.Throws<InputException>(() => Load("", new() { ["APPLIANCE_AGENT_POL_STALE_AFTER"] = "1" })).Message,
        StringComparison.Ordinal);

    [Fact]
    public void No_key_or_value_makes_a_long_message()
    {
        string flood = new('x', 5000);
        List<Action> mistakes =
        [
            () => Load($"{flood} = 1"),
            () => Load(flood),
            () => Load("", new() { [$"APPLIANCE_AGENT_{flood}"] = "1" }),
            () => Load($"agent.socket = {flood}:1"),
            () => Load($"fabric.switches = -{flood}"),
            () => Load($"board.i2c = {flood}"),
        ];
        Assert.All(mistakes, mistake => Assert.InRange(Assert.Throws<InputException>(mistake).Message.Length, 1, 280));
    }

    [Fact]
    public void The_lines_after_a_mistake_can_still_be_read()
    {
        string file = _folder.Write("agent.conf", "[poll]\nnonsense\ninterval = soon\n[agent]\nsocket = /run/other\n");
        List<string> mistakes = [];
        Settings settings = SettingsLoader.Load(file, new Dictionary<string, string>(), [], mistakesInFile: mistakes);
        Assert.Equal("/run/other", $"{settings.Socket}");
        Assert.Equal([$"{file}:2", $"{file}:3"], mistakes.Select(mistake => mistake.Split(": ")[0]));
    }

    [Fact]
    public void Flags_beat_the_environment_which_beats_the_file()
    {
        Settings settings = Load(
            "[poll]\ninterval = 1\nstale-after = 1\nidentity-interval = 1",
            new() { ["APPLIANCE_AGENT_POLL_INTERVAL"] = "2", ["APPLIANCE_AGENT_POLL_STALE_AFTER"] = "2", ["OTHER"] = "x" },
            new Assignment("--poll", "poll.interval", "3"));
        Assert.Equal((3, 2, 1), (settings.PollOptions.Interval.Seconds, settings.PollOptions.StaleAfter.Seconds, settings.PollOptions.IdentityInterval.Seconds));
    }

    [Fact]
    public void An_unknown_variable_is_refused_by_name() => Assert.StartsWith(
        "environment variable APPLIANCE_AGENT_PULL: unknown setting",
        Assert.Throws<InputException>(() => Load("", new() { ["APPLIANCE_AGENT_PULL"] = "1" })).Message,
        StringComparison.Ordinal);

    [Fact]
    public void Excluded_devices_and_modules_are_not_served()
    {
        using InProcessAgent agent = new("demo", settings: Load("[devices]\nexclude = \"ZA10000?\", 'DRV*', /dev/nvme0n1\n[mibs]\nscsi = no"));
        Assert.Equal(("BT2400117", "0"), (agent["cpqFcaPhyDrvSerialNum"], agent["numberOfMediaAccessDevices"]));
        Assert.Empty(agent.Walk("1.3.6.1.2.1.139"));
    }

    [Fact]
    public void Board_sensors_are_read_as_people_write_them()
    {
        Settings settings = Load("[board]\ni2c = \"Rear inlet: LM75 0 0x49 45\", psu:mcp9808\t3  24,\ngpio = door: 0 2 Fault-Low, key: 1 7\nups = /dev/ttyS1");
        Assert.Equal([new("Rear inlet", I2cChip.Lm75, 0, 0x49, 45), new("psu", I2cChip.Mcp9808, 3, 24)], settings.PollOptions.Get(BoardSettings.I2c));
        Assert.Equal([new("door", 0, 2, false), new("key", 1, 7)], settings.PollOptions.Get(BoardSettings.Gpio));
    }

    [Theory]
    [InlineData("i2c = inlet: lm99 0 0x49", "such as inlet: lm75")]
    [InlineData("i2c = inlet: lm75 0 0x90", "such as inlet: lm75")]
    [InlineData("gpio = 0 2", "such as door")]
    [InlineData("gpio = a: 0 2, a: 0 3", "Two entries")]
    [InlineData("ups = yes", "serial port")]
    public void A_bad_board_setting_is_refused_with_its_form(string line, string hint) =>
        Assert.Contains(hint, Assert.Throws<InputException>(() => Load($"[board]\n{line}")).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("stsys", "1.3.6.1.4.1.232.8")]
    [InlineData("fca", "1.3.6.1.4.1.232.16")]
    [InlineData("entity", "1.3.6.1.2.1.47")]
    [InlineData("entity-sensor", "1.3.6.1.2.1.99")]
    [InlineData("entity-state", "1.3.6.1.2.1.131")]
    [InlineData("rfc4044", "1.3.6.1.2.1.10.56")]
    [InlineData("alliance", "1.3.6.1.3.94")]
    public void A_module_that_is_turned_off_takes_no_other_with_it(string key, string root)
    {
        using InProcessAgent all = new("demo"), rest = new("demo", settings: Load($"[mibs]\n{key} = off"));
        Assert.NotEmpty(all.Walk(root));

        // That one column points into ENTITY-MIB.
        static bool Stays(string line) => !line.StartsWith("fcmInstancePhysicalIndex", StringComparison.Ordinal);
        Assert.Equal(all.Walk().Except(all.Walk(root)).Where(Stays), rest.Walk().Where(Stays));
    }

    [Fact]
    public void The_manual_lists_every_key()
    {
        string manual = File.ReadAllText($"{Repository.Root}/docs/settings.md");
        Assert.All(SettingKeys.All.Keys, key => Assert.Contains($"`{key}`", manual, StringComparison.Ordinal));
    }

    public void Dispose() => _folder.Dispose();

    private Settings Load(string text, Dictionary<string, string>? environment = null, params Assignment[] flags) =>
        SettingsLoader.Load(_folder.Write("agent.conf", text), environment ?? [], flags);
}
