using ApplianceAgent.Devices;
using ApplianceAgent.Model;

namespace ApplianceAgent.Agent.Tests;

/// <summary>A scan uses again what has not changed. That must never hide what has.</summary>
public sealed class ReuseTests
{
    [Fact]
    public void A_steady_scan_keeps_its_disks_pools_and_paths_while_their_counters_go_on()
    {
        using InProcessAgent agent = new("demo");
        agent.Poll();
        Inventory before = agent.Inventory;
        List<string> commands = agent.Values("scsiLuInCommands");
        agent.Poll();
        Assert.Same(before.Adapters, agent.Inventory.Adapters);
        Assert.Equal<object>(before.Storage.Disks, agent.Inventory.Storage.Disks, ReferenceEquals);
        Assert.Equal<object>(before.Storage.Pools, agent.Inventory.Storage.Pools, ReferenceEquals);
        Assert.NotEqual(commands, agent.Values("scsiLuInCommands"));
    }

    /// <summary>A change of the mock is announced as a change of everything, after which nothing much is used again.</summary>
    [Theory]
    [MemberData(nameof(RecordedBehaviourTests.Faults), MemberType = typeof(RecordedBehaviourTests))]
    public void A_fault_and_its_repair_show_the_same_without_any_event(string fault)
    {
        using InProcessAgent told = new(Mock(""));
        using InProcessAgent untold = new(Mock(""), tap: WithoutEvents);
        foreach (string faults in new[] { "", fault, "" })
        {
            foreach (InProcessAgent agent in new[] { told, untold })
            {
                agent.Poll(Mock(faults));
                agent.Poll();
                agent.Poll();
            }

            Assert.Equal(told.Walk(), untold.Walk());
            Assert.Equal(told.TakeTraps(), untold.TakeTraps());
        }
    }

    private static string Mock(string faults) => Demo.With($"cache controller {faults}");

    private static HardwareSource WithoutEvents(HardwareSource mock) =>
        new(mock.Files, mock.Transport, mock.Peripherals, mock.Warnings)
        {
            IsEditable = true,
            CollectEvents = _ => mock.CollectEvents(new()),
        };
}
