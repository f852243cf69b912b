using ApplianceAgent.Devices.Files;
using ApplianceAgent.Hal.Polling;
using ApplianceAgent.Hal.Scanning;
using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Kinds.Md;

/// <summary>Linux software RAID.</summary>
internal sealed class MdKind(PollContext context) : PoolKind(context)
{
    private HashSet<string> _broken = [];
    private Dictionary<(string Node, string Key, string? State), KeptReading<RaidArray?>> _readings = [];

    public override string Driver => "md";

    protected override IEnumerable<Pool> Read()
    {
        HashSet<string> broken = [];
        Dictionary<(string, string, string?), KeptReading<RaidArray?>> readings = new(_readings.Count);
        List<Pool> arrays = [];
        foreach (Attributes device in BlockStack.Named(Block, "md"))
        {
            string key = MdReader.KeyOf(device);
            string? state = ReadState(device, key);
            if (state == MdReader.Broken)
            {
                broken.Add(key);
            }

            (string, string, string?) identity = (device.Folder, key, state);
            KeptReading<RaidArray?> reading = readings[identity] = _readings.GetValueOrDefault(identity) ?? new();
            if (reading.Read(device, files => MdReader.Read(files, key, state)) is { } array)
            {
                arrays.Add(array);
            }
        }

        _broken = broken;
        _readings = readings;
        return arrays;
    }

    /// <summary>
    /// While an array is being written, the kernel shows neither that it is clean nor that it is broken.
    /// </summary>
    private string? ReadState(Attributes device, string key) => device.Text("md/array_state") switch
    {
        "active" or "active-idle" or "write-pending" => _broken.Contains(key) ? MdReader.Broken : MdReader.Clean,
        var state => state,
    };
}
