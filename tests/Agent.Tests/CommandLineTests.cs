namespace ApplianceAgent.Agent.Tests;

/// <summary>The published binary, as a user calls it.</summary>
public class CommandLineTests
{
    [Theory]
    [InlineData("--help", 0, "capture <DIR>")]
    [InlineData("run --help", 0, "--state-dir")]
    [InlineData("--version", 0, "0.1.0")]
    [InlineData("walk cpqFcaPhyDrvSerialNum.2.0 --mock demo", 0, "CPQFCA-MIB::cpqFcaPhyDrvSerialNum.2.0 = STRING: \"ZA100001\"")]
    [InlineData("walk .1.3.6.1.4.1.14851.3.1.1 --mock demo", 0, "SNIA-SML-MIB::smlMibVersion.0 = STRING: \"1.21\"")]
    [InlineData("walk SCSI-MIB::scsiLuStatus --mock demo", 0, "INTEGER: available(2)")]
    [InlineData("walk 1.2 --mock demo", 0, "nothing is served under 1.2")]
    [InlineData("help", 0, "capture <DIR>")]
    [InlineData("help status", 0, "--format <text|json|nagios|checkmk>")]
    [InlineData("help capture", 0, "A new or empty folder")]
    [InlineData("version", 0, "0.1.0")]
    [InlineData("", 2, "Usage:")]
    [InlineData("stauts", 2, "unknown command 'stauts'. Did you mean 'status'?")]
    [InlineData("stauts --json", 2, "unknown command 'stauts'. Did you mean 'status'?")]
    [InlineData("help docter", 2, "Did you mean 'doctor'?")]
    [InlineData("resend", 2, "Did you mean 'resend-alarms'?")]
    [InlineData("verison", 2, "Did you mean 'version'?")]
    [InlineData("frobnicate", 2, "unknown command 'frobnicate'. See 'appliance-agent --help'.")]
    [InlineData("run --confg=/dev/null", 2, "unknown option '--confg'. Did you mean '--config'?")]
    [InlineData("walk --mokc demo", 2, "unknown option '--mokc'. Did you mean '--mock'?")]
    [InlineData("status json", 3, "Did you mean '--json'? See 'appliance-agent status --help'.")]
    [InlineData("--json status", 3, "put '--json' after 'status'")]
    [InlineData("status --format", 3, "'--format'")]
    [InlineData("status --format nagois", 3, "Give one of text, json, nagios, checkmk. Did you mean 'nagios'?")]
    [InlineData("run --bogus", 2, "'--bogus'")]
    [InlineData("run --poll fast", 2, "--poll: bad value 'fast'")]
    [InlineData("run --config /nonexistent", 2, "/nonexistent: no such file")]
    [InlineData("run --config /dev/zero", 2, "larger than the limit")]
    [InlineData("run --mock demo --replay /", 2, "not both")]
    [InlineData("walk --mock small", 2, "a mock is demo, large, or")]
    [InlineData("walk --replay /usr", 2, "not a capture")]
    [InlineData("walk scsiNothing --mock demo", 2, "'scsiNothing' is neither")]
    [InlineData("status --bogus", 3, "'--bogus'")]
    [InlineData("status --mock small", 3, "a mock is demo, large, or")]
    [InlineData("doctor --snmpd-conf /nonexistent", 2, "/nonexistent: no such file")]
    [InlineData("capture /proc/nowhere --mock demo", 1, "/proc/nowhere")]
    public void The_exit_code_and_the_message_say_what_happened(string line, int code, string text)
    {
        Tool run = Tool.Run(SnmpRig.Binary, line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains(text, run.Output + run.Errors, StringComparison.Ordinal);
        Assert.Equal(code, run.ExitCode);
    }

    [Fact]
    public void A_long_mistake_gets_a_short_message()
    {
        string flood = new('x', 5000);
        string[][] lines = [[flood], ["run", $"--{flood}", flood], ["status", "--format", flood]];
        Assert.All(lines, line => Assert.InRange(Tool.Run(SnmpRig.Binary, line).Errors.Length, 1, 299));
    }

    [Fact]
    public void Walk_writes_no_state()
    {
        using TempFolder state = new();
        Assert.Equal(0, Tool.Run(SnmpRig.Binary, "walk", "--mock", "demo", "--state-dir", state.Root).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(state.Root));
    }
}
