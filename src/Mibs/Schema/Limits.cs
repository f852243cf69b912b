namespace ApplianceAgent.Mibs.Schema;

/// <summary>The values or sizes that a MIB allows. No ranges means no limit.</summary>
public readonly struct Limits((long Low, long High)[] ranges)
{
    internal long Highest => ranges.Length == 0 ? long.MaxValue : ranges[^1].High;

    internal bool Allow(long value)
    {
        foreach ((long low, long high) in ranges)
        {
            if (value >= low && value <= high)
            {
                return true;
            }
        }

        return ranges.Length == 0;
    }
}
