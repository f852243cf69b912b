using ApplianceAgent.Mibs.State;
using ApplianceAgent.Model;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

public sealed class StateTests : IDisposable
{
    private static readonly string OneDisk = Machine(Disk(1, At("0:0:0:0")));

    private readonly TempFolder _state = new();

    /// <summary>Users have such files: whatever changes, this test must go on passing as it is.</summary>
    [Fact]
    public void Format_1_opens_whole()
    {
        _state.Write("indexes.json", """
            { "version": 1, "content": {
              "scsi.device": { "adapter 500605b00d0a1100": 40, "name 5000c500a1000013 serial ZA100001": 41 },
              "scsi.unit": { "name 5000c500a1000013 serial ZA100001": 42 },
              "scsi.target 40": { "5000c500a1000011": 43 },
              "scsi.port 41": { "5000c500a1000012": 44 },
              "lio.unit": { "lio iblock/vmstore 6f1c2a90-3b7e-4d15-9a42-0c8d5e7f1a23": 45 },
              "lio.port": { "iscsi/iqn.2026-01.com.example:appliance/1": 46 },
              "lio.initiator": { "iscsi/iqn.2026-01.com.example:appliance/1 iqn.2026-01.com.example:fileserver": 47 },
              "sml.drive": { "name 5005076312400a20 serial DRV0000002": 48 },
              "sml.changer": { "name 5005076312400b00 serial LIB0000001": 49 },
              "fca.disk": { "name 5002538e40a1b2c3 serial BT2400117": 50 },
              "fca.box": { "controller 0": 51 } } }
            """);
        _state.Write("settings.json", """
            { "version": 1, "content": {
              "scsiInstAlias 2": "exports", "scsiInstScsiNotificationsEnable 1": "false", "scsiDeviceAlias name 5000c500a1000013 serial ZA100001": "bay 1" } }
            """);
        using InProcessAgent agent = new("demo", _state.Root);
        string[] expected =
        [
            "scsiInstAlias.2 exports", "scsiInstScsiNotificationsEnable.1 false(2)", "scsiDeviceAlias.1.41 bay 1", "scsiLuWwnName.1.41.42 50 00 C5 00 A1 00 00 13",
            "scsiDscTgtName.1.40.1.43 50 00 C5 00 A1 00 00 11", "scsiTgtPortName.1.41.44 50 00 C5 00 A1 00 00 12", "scsiLuProductId.2.1.45 vmstore",
            "scsiAuthIntrName.2.1.46.47 iqn.2026-01.com.example:fileserver", "mediaAccessDevice-DeviceID.48 DRV0000002", "changerDevice-DeviceID.49 LIB0000001",
            "cpqFcaPhyDrvSerialNum.51.49 BT2400117",
        ];
        Assert.Empty(expected.Except(agent.Walk()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("""{ "version": 1, "content": { "scsi.unit": { "a": """)]
    [InlineData("""{ "version": 1, "content": { "scsi.unit": { "a": 0 } } }""")]
    [InlineData("""{ "version": 1, "content": [] }""")]
    [InlineData("[]")]
    public void A_damaged_file_is_set_aside_and_reported(string content)
    {
        _state.Write("indexes.json.damaged-1", "earlier");
        _state.Write("indexes.json", content);
        using InProcessAgent agent = new(OneDisk, _state.Root);
        Assert.Equal(("earlier", content), (File.ReadAllText(_state["indexes.json.damaged-1"]), File.ReadAllText(_state["indexes.json.damaged-2"])));
        Assert.Equal(("SN1", 1), (agent["cpqFcaPhyDrvSerialNum"], agent.Log.Count("is damaged")));
    }

    [Fact]
    public void A_newer_format_is_refused_and_left_alone()
    {
        const string Newer = """{ "version": 2 }""";
        _state.Write("settings.json", Newer);
        Assert.Contains("newer", Assert.Throws<StateException>(() => StateDirectory.Own(_state.Root, new WarningLog(new ListLogger().Add))).Message, StringComparison.Ordinal);
        Assert.Equal(Newer, File.ReadAllText(_state["settings.json"]));
    }

    [Fact]
    public void A_save_that_failed_is_reported_once_and_tried_again()
    {
        Directory.CreateDirectory(_state["indexes.json.new"]);
        using InProcessAgent agent = new(OneDisk, _state.Root);
        agent.Poll();
        Assert.Equal(("SN1", 1), (agent["cpqFcaPhyDrvSerialNum"], agent.Log.Count("cannot save")));
        Directory.Delete(_state["indexes.json.new"]);
        agent.Poll();
        Wait.Until(() => File.Exists(_state["indexes.json"]));
    }

    [Fact]
    public void A_hung_state_disk_does_not_stop_the_agent()
    {
        // Opening a FIFO for writing blocks until somebody reads.
        Tool.Run("mkfifo", _state["indexes.json.new"]);
        using InProcessAgent agent = new(OneDisk, _state.Root);
        Assert.Equal(("SN1", 1), (agent["cpqFcaPhyDrvSerialNum"], agent.Log.Count("is its disk hung")));
    }

    [Fact]
    public void An_index_is_never_given_to_another_device()
    {
        new InProcessAgent(OneDisk, _state.Root).Dispose();
        using InProcessAgent agent = new(Machine(Disk(2, At("0:0:0:0"))), _state.Root);
        Assert.Equal(["scsiLuStatus.1.3.2 available(2)"], agent.Walk("scsiLuStatus"));
    }

    public void Dispose() => _state.Dispose();
}
