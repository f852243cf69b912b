using ApplianceAgent.Agent.Configuration;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

public class SmlMibTests
{
    private static readonly string First = Device("changer", """ "serial": "LIB1" """, At("5:0:0:0")), Second = Device("changer", """ "serial": "LIB2" """, At("0:0:0:0"));

    [Fact]
    public void The_captured_library_has_its_product_and_drives()
    {
        using InProcessAgent agent = new(Repository.Shared("captures/msl3040-lto9"));
        Assert.Equal(["MSL3040", "DEC418146K_LL02", "HPE", "3350", "HPE MSL3040 DEC418146K_LL02"], agent.Values("productGroup"));
        Assert.Equal(["HPE Ultrium 9-SCSI 8031BDC7DB", "HPE Ultrium 9-SCSI 8031BDC7D1"], agent.Values("mediaAccessDevice-Name"));
    }

    [Fact]
    public void The_scalars_describe_the_first_library_ever_seen_and_no_other()
    {
        using InProcessAgent agent = new(Machine(First));
        agent.Poll(Machine(Second, First));
        Assert.Equal(("LIB1", "2"), (agent["product-IdentifyingNumber"], agent["numberOfChangerDevices"]));
        agent.Poll(Machine(Second));
        Assert.Null(agent["product-IdentifyingNumber"]);
    }

    [Fact]
    public void A_setting_names_another_library()
    {
        using InProcessAgent agent = new(Machine(Second, First), settings: new Settings { Library = "lib1" });
        Assert.Equal("LIB1", agent["chassis-SerialNumber"]);
    }
}
