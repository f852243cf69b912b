using AgentX;
using ApplianceAgent.Model;

namespace ApplianceAgent.Mibs.Fca;

/// <summary>A BlinkTime column, over the bays of a disk, an array or a box. It counts tenths of a second.</summary>
internal readonly struct Blinker(ILocateLeds leds, DiskBay[] bays)
{
    /// <summary>Of an LED that another program has lit, nobody knows when it will go out.</summary>
    public ulong Read()
    {
        ulong longest = bays.Length == 0 ? Values.Unknown : 0;
        foreach (DiskBay bay in bays)
        {
            longest = Math.Max(
                longest,
                leds.Remaining(bay) is { } time ? (ulong)Math.Ceiling(time.TotalSeconds * 10) : bay.Bay.IsLocating == false ? 0 : Values.Unknown);
        }

        return longest;
    }

    public SetPlan Plan(ulong? tenths)
    {
        if (bays.Length == 0 || !bays.All(bay => bay.Shelf.MayLocate))
        {
            return SetPlan.Refuse(SetError.NotWritable);
        }

        // The LEDs change only once the whole SET has succeeded.
        ILocateLeds target = leds;
        DiskBay[] chosen = bays;
        bool holds = false;
        return tenths is not < Values.Unknown ? SetPlan.Refuse(SetError.WrongValue) : SetPlan.Accept(
            commit: () => holds = true,
            undo: () => holds = false,
            cleanup: () => Array.ForEach(holds ? chosen : [], bay => target.Light(bay, TimeSpan.FromSeconds(tenths.Value / 10.0))));
    }
}
