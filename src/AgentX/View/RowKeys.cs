namespace AgentX.View;

/// <summary>A table's sorted indexes, packed into one array and shared by its columns.</summary>
internal sealed class RowKeys
{
    private readonly uint[] _arcs;
    private readonly int[] _starts;

    public RowKeys(Oid[] sorted)
    {
        _starts = new int[sorted.Length + 1];
        _arcs = new uint[sorted.Sum(key => key.Arcs.Length)];
        for (int row = 0; row < sorted.Length; row++)
        {
            ReadOnlySpan<uint> key = sorted[row].Arcs;
            if (key.IsEmpty || (row > 0 && sorted[row] == sorted[row - 1]))
            {
                throw new ArgumentException(
                    $"Each row needs an index of its own, and '{sorted[row]}' is not one.", nameof(sorted));
            }

            key.CopyTo(_arcs.AsSpan(_starts[row]));
            _starts[row + 1] = _starts[row] + key.Length;
            LongestKey = Math.Max(LongestKey, key.Length);
        }
    }

    public static RowKeys Scalar { get; } = new([[0]]);

    public int Count => _starts.Length - 1;

    public int LongestKey { get; }

    public ReadOnlySpan<uint> this[int row] => _arcs.AsSpan(_starts[row], _starts[row + 1] - _starts[row]);

    /// <summary>The row with this key, or the complement of the first row after it.</summary>
    public int Search(ReadOnlySpan<uint> key)
    {
        int low = 0, high = Count;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            int order = this[middle].SequenceCompareTo(key);
            if (order == 0)
            {
                return middle;
            }

            (low, high) = order < 0 ? (middle + 1, high) : (low, middle);
        }

        return ~low;
    }
}
