namespace ApplianceAgent.Agent.Tests;

public sealed class EntityMibTests
{
    [Theory]
    [InlineData("demo")]
    [InlineData("large")]
    public void The_tree_has_one_root_unique_names_and_sensors_only_of_class_sensor(string mock)
    {
        using InProcessAgent agent = new(mock);
        Dictionary<string, string> parents = Column(agent, "entPhysicalContainedIn"), classes = Column(agent, "entPhysicalClass");
        Assert.Equal("stack(11)", classes[Assert.Single(parents, row => row.Value == "0").Key]);
        Assert.Equal(
            parents.Where(row => row.Value != "0").Select(row => $"entPhysicalChildIndex.{row.Value}.{row.Key} {row.Key}").Order(), agent.Walk("entPhysicalChildIndex").Order());
        Assert.All(parents.Values.Distinct().Where(parent => parent != "0"), parent => Assert.Contains(parent, classes));
        Assert.Equal(parents.Count, agent.Values("entPhysicalName").Distinct().Count());
        Assert.Equal(classes.Where(row => row.Value == "sensor(8)").Select(row => row.Key), Column(agent, "entPhySensorType").Keys);
        Assert.Equal(parents.Keys, Column(agent, "entStateOper").Keys);
        Assert.Equal(["units(9)"], agent.Values("entPhySensorScale").Distinct());
    }

    [Fact]
    public void A_disk_is_in_its_bay_in_its_shelf()
    {
        using InProcessAgent agent = new("demo");
        List<string?> path = [];
        for (string? index = IndexOf(agent, "disk ZA100003 temperature"); index != "1"; index = agent[$"entPhysicalContainedIn.{index}"])
        {
            path.Add($"{agent[$"entPhysicalDescr.{index}"]} at {agent[$"entPhysicalParentRelPos.{index}"]}");
        }

        Assert.Equal(
            ["disk ZA100003 temperature at 1", "EXAMPLE HDD-16T-SAS SAS disk, 16000 GB, 7200 rpm, 12 Gbit/s at 1", "JBOD-12 SHF0001 Slot 03 at 3", "EXAMPLE JBOD-12 shelf at -1"], path);
        Assert.Equal("hotStandby(2)", agent[$"entStateStandby.{IndexOf(agent, "disk ZA100004")}"]);
    }

    [Fact]
    [Trait("Kind", "Extra")]
    public void The_recorded_shelf_has_a_sensor_for_each_reading_and_none_for_a_missing_fan()
    {
        using InProcessAgent agent = new(Repository.Shared("captures/areca-8028"));
        Assert.Equal(
            ["rpm(10) 0 7500", "celsius(8) 1 490", "celsius(8) 1 660", "voltsDC(4) 2 94", "voltsDC(4) 2 180"],
            Column(agent, "entPhySensorType").Select(row => $"{row.Value} {agent[$"entPhySensorPrecision.{row.Key}"]} {agent[$"entPhySensorValue.{row.Key}"]}"));
    }

    [Fact]
    public void A_disk_that_cannot_be_read_keeps_its_sensor_without_a_value()
    {
        using InProcessAgent agent = new(Demo.Json);
        (string disk, string sensor) = (IndexOf(agent, "disk ZA100003"), IndexOf(agent, "disk ZA100003 temperature"));
        string? before = agent[$"entStateLastChanged.{disk}"];
        agent.Poll();
        Assert.Equal((before, 11), (agent[$"entStateLastChanged.{disk}"], before?.Split(' ').Length));
        agent.Poll(Demo.With("failed-disk"));
        Assert.Equal(
            (null, "unavailable(2)", "disabled(2)", "20 critical(2)", "0"),
            (agent[$"entPhySensorValue.{sensor}"], agent[$"entPhySensorOperStatus.{sensor}"], agent[$"entStateOper.{disk}"], agent[$"entStateAlarm.{disk}"], agent["entLastChangeTime"]));
        Assert.NotEqual(before, agent[$"entStateLastChanged.{disk}"]);
    }

    [Fact]
    public void Changes_to_the_tree_are_announced_at_most_every_five_seconds()
    {
        using InProcessAgent agent = new(Demo.Json);
        string withFan = Demo.Json.Edit("\"status\": \"notInstalled\"", "\"value\": 5000");
        Assert.Equal([1, 0, 1, 0], new[] { (withFan, 30), (Demo.Json, 1), (null, 30), (null, 30) }.Select(step =>
        {
            agent.Poll(step.Item1, step.Item2);
            return agent.TakeTraps().Count(trap => trap.StartsWith("entConfigChange", StringComparison.Ordinal));
        }));
    }

    private static Dictionary<string, string> Column(InProcessAgent agent, string name) =>
        agent.Walk(name).Select(line => line[(name.Length + 1)..].Split(' ', 2)).ToDictionary(parts => parts[0], parts => parts[1]);

    private static string IndexOf(InProcessAgent agent, string name) => Column(agent, "entPhysicalName").Single(row => row.Value == name).Key;
}
