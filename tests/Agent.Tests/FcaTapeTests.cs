using ApplianceAgent.Agent.Configuration;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

public class FcaTapeTests
{
    private static readonly Settings OnlyFca = InProcessAgent.NoModules with { ServeFca = true };

    [Fact]
    public void A_library_lists_its_drives_and_conditions_roll_up()
    {
        using InProcessAgent agent = new(Machine(Changer(""), Drive()));
        Assert.Equal(
            ("00 01 00 00 00", "true(2)", "0", "ok(2)"),
            (agent["cpqFcTapeLibraryDriveList.1.0.0.1"], agent["cpqFcTapeDriveLibraryDrive.1.0.0.0"], agent["cpqFcTapeDriveBay"], agent["cpqFcaMibCondition"]));
        agent.Poll(Machine(Changer(""), Drive(""" "alerts": [30] """)), seconds: 60);
        Assert.Equal(
            ["failed(4)", "ok(2)", "failed(4)", "ok(2)", "failed(4)", "failed(4)"],
            new[] { "cpqFcTapeDriveCondition", "cpqFcTapeLibraryCondition", "cpqFcTapeLibraryOverallCondition", "cpqFcTapeCntlrCondition", "cpqFcTapeCntlrOverallCondition", "cpqFcaMibCondition" }
                .Select(name => agent[name]));
    }

    [Fact]
    public void An_address_above_255_goes_to_a_further_controller()
    {
        using InProcessAgent agent = new(Machine(Drive(), Device("tape", """ "serial": "DRV2" """, At("0:0:256:0"))));
        Assert.Equal(["cpqFcTapeDriveSerialNumber.1.0.0.0 DRV1", "cpqFcTapeDriveSerialNumber.2.0.0.0 DRV2"], agent.Walk("cpqFcTapeDriveSerialNumber"));
    }

    [Theory]
    [InlineData(false, "cpqExtTapeDriveStatusChange cpqExtTapeDriveCleaningRequired cpqExtTapeDriveCleanTapeReplace cpqExtTapeLibraryStatusChange cpqExtTapeLibraryDoorStatusChange")]
    [InlineData(true, "cpqFcTapeDriveStatusChange cpqFcTapeDriveCleaningRequired cpqFcTapeDriveCleanTapeReplace cpqFcTapeLibraryStatusChange cpqFcTapeLibraryDoorStatusChange")]
    public void Each_change_gives_one_trap_in_the_chosen_form(bool oldTraps, string names)
    {
        using InProcessAgent agent = new(Machine(Changer(""), Drive()), settings: OnlyFca with { OldTraps = oldTraps });
        Assert.Empty(agent.TakeTraps());
        agent.Poll(Machine(Changer("", """ "alerts": [16] """), Drive(""" "alerts": [20, 22] """)), seconds: 60);
        agent.Poll(seconds: 60);
        Assert.Equal(names, string.Join(' ', agent.TakeTraps().Select(trap => trap.Split(':')[0])));
    }

    [Fact]
    public void A_drive_that_is_gone_is_named_in_its_trap()
    {
        using InProcessAgent agent = new(Machine(Changer(""), Drive()), settings: OnlyFca);
        agent.Poll(Machine(Changer("")));
        Assert.Equal(
            $"cpqExtTapeDriveStatusChange: sysName.0 {Environment.MachineName}, cpqHoTrapFlags.0 4, CntlrIndex 1, ScsiBus 0, ScsiTarget 0, ScsiLun 0, Model ACME tape, FWRev 1.0, "
                + "SerialNumber DRV1, Location ACME changer LIB1 drive 0, SCSI 0:0:0:0, Status missingWasOk(6)",
            Assert.Single(agent.TakeTraps()).Replace("cpqFcTapeDrive", "", StringComparison.Ordinal).Replace(".1.0.0.0", "", StringComparison.Ordinal));
        agent.Poll(Machine(Changer(""), Drive()));
        Assert.EndsWith("ok(2)", Assert.Single(agent.TakeTraps()), StringComparison.Ordinal);
    }

    [Fact]
    public void Losing_one_of_two_paths_only_degrades()
    {
        using InProcessAgent agent = new(Machine(Device("tape", """ "serial": "DRV1" """, At("0:0:0:0", "transport-offline"), At("1:0:0:0"))));
        Assert.Equal(("degraded(3)", "degraded(3)"), (agent["cpqFcTapeCntlrCondition"], agent["cpqFcaMibCondition"]));
    }

    [Fact]
    public void A_controller_whose_links_are_down_is_offline()
    {
        using InProcessAgent agent = new(Machine(Drive()), settings: OnlyFca);
        agent.Poll(Machine(Drive(state: "transport-offline")));
        Assert.Equal(
            ["cpqFcTapeCntlrStatusChange offline(3)", "cpqExtTapeDriveStatusChange offline(5)"],
            agent.TakeTraps().Select(trap => $"{trap.Split(':')[0]} {trap.Split(' ')[^1]}"));
    }
}
