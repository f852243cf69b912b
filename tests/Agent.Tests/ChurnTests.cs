using ApplianceAgent.Agent.Configuration;

namespace ApplianceAgent.Agent.Tests;

/// <summary>Hardware that will not stay as it is.</summary>
public sealed class ChurnTests
{
    [Theory]
    [InlineData("hot")]
    [InlineData("failed-fan")]
    public void A_flapping_sensor_is_held_at_its_worst_until_it_is_steady(string fault)
    {
        using InProcessAgent agent = new(Demo.Json, settings: InProcessAgent.NoModules with { ServeStorageSystem = true });
        for (int poll = 0; poll < 40; poll++)
        {
            agent.Poll(Demo.With(poll % 2 == 0 ? fault : ""));
        }

        Assert.Equal(5, agent.TakeTraps().Count);
        Assert.StartsWith("it comes and goes: ", agent.Inventory.Storage.Shelves[0].Parts.Single(part => part.Health.IsFault).Health.Reason, StringComparison.Ordinal);
        agent.Poll(seconds: 9 * 30);
        Assert.Empty(agent.TakeTraps());
        agent.Poll();
        Assert.Contains("ok(", Assert.Single(agent.TakeTraps()), StringComparison.Ordinal);
    }

    [Fact]
    public void When_indexes_run_out_the_longest_gone_is_reused_first_even_after_a_restart()
    {
        using TempFolder state = new();
        Settings fca = InProcessAgent.NoModules with { ServeFca = true };
        List<int> caches = [.. Enumerable.Range(0, 256)];
        using (InProcessAgent agent = new(Caches(), state.Root, fca))
        {
            foreach (int gone in new[] { 200, 7, 90 })
            {
                caches.Remove(gone);
                agent.Poll(Caches());
            }

            caches.Add(200);
            agent.Poll(Caches());
        }

        using InProcessAgent restarted = new(Caches(), state.Root, fca);
        caches.Add(900);
        restarted.Poll(Caches());
        Assert.Equal([90], Enumerable.Range(0, 256).Except(restarted.Values("cpqFcaAccelBoxIoSlot").Select(int.Parse)));

        string Caches() => $$"""{ "files": { {{string.Join(',', caches.Select(cache => $"\"sys/block/bcache{1000 + cache}/bcache/state\": \"clean\""))}} } }""";
    }

    [Fact]
    public void Traps_that_nobody_takes_are_bounded_and_their_drops_counted()
    {
        using InProcessAgent agent = new(Library(0), settings: InProcessAgent.NoModules with { ServeSml = true });
        agent.Poll(Library(10_100), seconds: 60);
        Assert.Equal((1, 0), (agent.Log.Count(": 64 dropped so far"), agent.Log.Count(": 128 dropped so far")));

        static string Library(int cartridges) =>
            MockJson.Machine(MockJson.Changer(string.Join(' ', Enumerable.Range(1, cartridges).Select(slot => $"{slot}=T{slot:d5}L9")), slots: 10_100));
    }
}
