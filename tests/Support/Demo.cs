namespace ApplianceAgent.Tests.Support;

/// <summary>The demo appliance's mock file, with faults edited in.</summary>
internal static class Demo
{
    private const string Cache = """
        "sys/block/bcache0/bcache/state": "dirty",
        "sys/block/bcache0/bcache/cache_mode": "writethrough [writeback] writearound none",
        "sys/block/bcache0/bcache/backing_dev_name": "md0",
        "sys/block/bcache0/bcache/backing_dev_uuid": "3d1f7c52-8a04-4b6e-9f21-c57e0a9d4b13",
        "sys/block/bcache0/bcache/cache": "-> ../../../../../fs/bcache/7b20e9a4-15c3-4f8d-a6b7-92d03e41c5f8",
        "sys/block/bcache0/bcache/cache/cache0/nbuckets": "1831000",
        "sys/block/bcache0/bcache/cache/cache0/bucket_size": "512.0k"
        """;

    public static string Json { get; } = string.Join('\n', File.ReadLines($"{Repository.Root}/src/Hal/Mock/demo.json").SkipWhile(line => line != "{"));

    /// <param name="faults">Names from the list below, apart by blanks.</param>
    public static string With(string faults) => faults.Split(' ', StringSplitOptions.RemoveEmptyEntries).Aggregate(Json, (json, fault) => fault switch
    {
        "failed-disk" => json.Add("\"address\": \"0:0:3:0\"", "\"state\": \"offline\"").Add("\"address\": \"1:0:3:0\"", "\"state\": \"offline\""),
        "failing-unused-disk" => json.Add("\"gigabytes\": 480", "\"failing\": true"),
        "failing-spare" => json.Add("\"powerOnHours\": 14204", "\"failing\": true"),
        "lost-path" => json.Add("\"address\": \"1:0:2:0\"", "\"multipathFailed\": true"),
        "faulty-member" => json.Add("\"level\": \"raid5\"", "\"faulty\": [\"ZA100001\"]"),
        "rebuild" => json.Add("\"level\": \"raid5\"", "\"rebuild\": 40"),
        "short-mirror" => json.Edit("\"members\": [\"ZA100005\", \"ZA100006\"]", "\"members\": [\"ZA100005\", \"GONE\"]"),
        "failed-fan" => json.Edit("\"value\": 5460", "\"status\": \"critical\""),
        "failed-supply" => json.Add("\"name\": \"PSU 2\"", "\"status\": \"critical\""),
        "hot" => json.Edit("\"value\": 24", "\"value\": 50"),
        "lost-module" => json.Add("\"address\": \"1:0:0:0\"", "\"state\": \"offline\""),
        "cache" => json.Edit("\"files\": {", $"\"files\": {{ {Cache},"),
        "lost-cache" => json.Edit("\"dirty\"", "\"inconsistent\""),
        "on-battery" => json.Edit("26.0 0", "26.0 1"),
        _ => throw new ArgumentException(fault, nameof(faults)),
    });

    public static string Edit(this string json, string old, string replacement)
    {
        Assert.Contains(old, json, StringComparison.Ordinal);
        return json.Replace(old, replacement, StringComparison.Ordinal);
    }

    private static string Add(this string json, string key, string another) => json.Edit(key, $"{key}, {another}");
}
