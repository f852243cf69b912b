using System.Collections.Concurrent;
using ApplianceAgent.Agent.Configuration;
using ApplianceAgent.Devices;
using ApplianceAgent.Devices.Files;
using ApplianceAgent.Devices.Peripherals;
using ApplianceAgent.Devices.Scsi;
using ApplianceAgent.Hal;
using ApplianceAgent.Model;
using ApplianceAgent.Simulation;
using Microsoft.Extensions.Time.Testing;
using static ApplianceAgent.Tests.Support.MockJson;

namespace ApplianceAgent.Agent.Tests;

/// <summary>The table in docs/hardware-safety.md is what reaches the seams in a day at the default settings.</summary>
public sealed class CommandBudgetTests
{
    private const string Load = """ "load": { "commands": 9, "readMegabytes": 1 } """;
    private const string OnePath = """{ "address": "0:0:0:0" }""";

    private static readonly Dictionary<string, string> Machines = new()
    {
        ["SAS disk, in use"] = Machine(Device("disk", $$""" "wwn": "5000c50000000001", "serial": "1", "disk": {}, {{Load}} """, OnePath)),
        ["SAS disk, idle"] = Machine(Device("disk", """ "wwn": "5000c50000000001", "serial": "1", "disk": {} """, OnePath)),
        ["SAS disk, asleep"] = Machine(Device("disk", """ "wwn": "5000c50000000001", "serial": "1", "disk": { "asleep": true } """, OnePath)),
        ["SATA disk, in use"] = Sata($$""" "disk": {}, {{Load}} """),
        ["SATA disk, idle"] = Sata(""" "disk": {} """),
        ["SATA disk, asleep"] = Sata(""" "disk": { "asleep": true } """),
        ["NVMe drive"] = """{ "nvme": [{ "model": "M", "serial": "1" }] }""",
        ["Enclosure, on each path"] = Machine(Device("enclosure", """ "wwn": "5000c50000000001", "serial": "1", "shelf": { "bays": [null] } """, OnePath)),
        ["Tape drive, idle"] = Machine(Drive(""" "wwn": "5000c50000000001" """)),
        ["Tape drive, in use"] = Machine(Drive(Load)),
        ["Changer with 100 slots"] = Machine(Changer("", """ "wwn": "5000c50000000001" """, slots: 100)),
        ["Any other SCSI device"] = Machine(Device("controller", """ "wwn": "5000c50000000001", "serial": "1" """, OnePath)),
        ["FC port"] = """{ "adapters": [{ "host": 0, "transport": "fc", "driver": "qla2xxx", "name": "21000024ff000001" }] }""",
    };

    public static TheoryData<string> Kinds => [.. Machines.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_manual_gives_the_commands_that_a_device_gets(string kind)
    {
        const int Hours = 24;
        using TempFolder folder = new();
        FakeTimeProvider time = new();
        using var mock =
            Simulated.Mock(folder.Write("mock.json", Machines[kind]), time, new WarningLog(new ListLogger().Add));
        Counter counter = new(mock, time);
        Settings settings = new();
        HardwareMonitor monitor = new(
            new HardwareSource(counter, counter, counter, mock.Warnings) { IsRealHardware = true },
            settings.PollOptions,
            time);

        monitor.Scan(Wait.Limit);
        int atStart = counter.Commands;
        for (int scan = 0; scan < TimeSpan.FromHours(Hours) / settings.PollOptions.Interval; scan++)
        {
            time.Advance(settings.PollOptions.Interval);
            monitor.Scan(Wait.Limit);
        }

        double perHour = (counter.Commands - atStart) / (double)Hours;
        string timeout = counter.Timeouts.IsEmpty ? "" : $" {Assert.Single(counter.Timeouts.Keys).TotalSeconds} s |";
        string row = File.ReadLines($"{Repository.Root}/docs/hardware-safety.md")
            .Single(line => line.StartsWith($"| {kind} |", StringComparison.Ordinal));
        Assert.StartsWith(
            $"| {kind} | {atStart} | {Math.Round(perHour, perHour < 10 ? 1 : 0)} |{timeout}",
            row,
            StringComparison.Ordinal);
    }

    private static string Sata(string keys) => Machine(Device("disk", keys, OnePath)).Edit("ACME", "ATA");

    /// <summary>
    /// Counts SCSI commands, requests to peripherals, and the reads of files that an adapter's firmware answers.
    /// </summary>
    private sealed class Counter(HardwareSource source, FakeTimeProvider time) : ISystemFiles, IScsiTransport, IPeripherals
    {
        private int _commands;

        public int Commands => _commands;

        public ConcurrentDictionary<TimeSpan, bool> Timeouts { get; } = new();

        public byte[]? Read(string path)
        {
            if (path.Contains("/fc_host/", StringComparison.Ordinal)
                && path.Contains("/statistics/", StringComparison.Ordinal))
            {
                Interlocked.Increment(ref _commands);
            }

            // A mock's load grows with the clock, which must move while a drive is watched.
            if (path.EndsWith("/iorequest_cnt", StringComparison.Ordinal)
                && Thread.CurrentThread.Name == "probe"
                && _commands == 0)
            {
                time.Advance(TimeSpan.FromSeconds(1));
            }

            return source.Files.Read(path);
        }

        public IReadOnlyList<string> List(string path) => source.Files.List(path);

        public string? ReadLink(string path) => source.Files.ReadLink(path);

        public ScsiReply Send(ScsiAddress address, ScsiCommand command, TimeSpan timeout)
        {
            Interlocked.Increment(ref _commands);
            Timeouts[timeout] = true;
            return source.Transport.Send(address, command, timeout);
        }

        public PeripheralReply Ask(PeripheralRequest request)
        {
            Interlocked.Increment(ref _commands);
            return source.Peripherals.Ask(request);
        }
    }
}
