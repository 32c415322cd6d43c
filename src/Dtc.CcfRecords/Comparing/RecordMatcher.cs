namespace Dtc.CcfRecords;

/// <summary>Pairs the records of two files: first those that are equal, and then those that share a key, in the order of their files.</summary>
internal sealed class RecordMatcher(RowBytes rows)
{
    // Equal records are interchangeable, so each is kept once, with how many of it are still unpaired.
    private readonly Dictionary<ArraySegment<byte>, int> _indexOfOld = new(RowBytes.Comparer);
    private readonly List<(ArraySegment<byte> Row, int Unpaired)> _old = [];
    private readonly List<ArraySegment<byte>> _new = [];

    [MethodImpl(AggressiveOptimization)]
    public void AddOld(ColumnBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            ArraySegment<byte> packed = rows.Pack(batch, row);
            if (_indexOfOld.TryGetValue(packed, out int index))
            {
                _old[index] = (_old[index].Row, _old[index].Unpaired + 1);
                continue;
            }

            _indexOfOld.Add(rows.Keep(packed), _old.Count);
            _old.Add((packed, 1));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public void AddNew(ColumnBatch batch)
    {
        for (int row = 0; row < batch.Count; row++)
        {
            ArraySegment<byte> packed = rows.Pack(batch, row);
            if (_indexOfOld.TryGetValue(packed, out int index) && _old[index].Unpaired > 0)
            {
                _old[index] = (_old[index].Row, _old[index].Unpaired - 1);
            }
            else
            {
                _new.Add(rows.Keep(packed));
            }
        }
    }

    public IEnumerable<RecordDifference> Differences()
    {
        ArraySegment<byte>[] old =
        [
            .. _old.Where(one => one.Unpaired > 0).SelectMany(one => Enumerable.Repeat(one.Row, one.Unpaired)),
        ];

        // For each key its first unpaired old record, and for each of those the next one with that key, or -1.
        Dictionary<ArraySegment<byte>, int> first = new(RowBytes.Comparer);
        (int[] next, bool[] isPaired) = (new int[old.Length], new bool[old.Length]);
        for (int i = old.Length - 1; i >= 0; i--)
        {
            ArraySegment<byte> key = rows.KeyOf(old[i]);
            (next[i], first[key]) = (first.TryGetValue(key, out int later) ? later : -1, i);
        }

        foreach (ArraySegment<byte> row in _new)
        {
            ArraySegment<byte> key = rows.KeyOf(row);
            bool isChanged = first.TryGetValue(key, out int index) && index >= 0;
            if (isChanged)
            {
                (first[key], isPaired[index]) = (next[index], true);
            }

            yield return new(isChanged ? rows.Unpack(old[index]) : null, rows.Unpack(row));
        }

        foreach (ArraySegment<byte> row in old.Where((_, index) => !isPaired[index]))
        {
            yield return new(rows.Unpack(row), null);
        }
    }
}
