namespace Dtc.CcfRecords;

/// <summary>Pairs the records of two files, and lists the differences.</summary>
/// <remarks>
/// All old records are added first. Each new record then cancels an equal old one, if there is one. Of the records
/// that remain, those that share a key are paired in file order and count as changed. The rest were added or removed.
/// </remarks>
internal sealed class RecordMatcher(RowBytes rows)
{
    // Equal records are interchangeable, so each is kept once, with the number of its unpaired copies.
    private readonly Dictionary<ArraySegment<byte>, int> _indexOfOld = new(RowBytes.Comparer);
    private readonly List<(ArraySegment<byte> Row, int Unpaired)> _old = [];

    // These must wait for the end of the new file, since any later record may be the equal of an old one.
    private readonly RowQueue _unpairedNew = new();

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

            rows.Keep(packed);
            _indexOfOld.Add(packed, _old.Count);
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
                _unpairedNew.Add(packed);
            }
        }
    }

    public IEnumerable<RecordDifference> Differences()
    {
        ArraySegment<byte>[] unpairedOld =
        [
            .. _old.Where(entry => entry.Unpaired > 0)
                .SelectMany(entry => Enumerable.Repeat(entry.Row, entry.Unpaired)),
        ];

        // The old records of each key form a linked list of indexes, in which -1 marks the end.
        Dictionary<ArraySegment<byte>, int> firstWithKey = new(RowBytes.Comparer);
        int[] nextWithKey = new int[unpairedOld.Length];
        for (int i = unpairedOld.Length - 1; i >= 0; i--)
        {
            ArraySegment<byte> key = rows.KeyOf(unpairedOld[i]);
            nextWithKey[i] = firstWithKey.TryGetValue(key, out int next) ? next : -1;
            firstWithKey[key] = i;
        }

        bool[] isPaired = new bool[unpairedOld.Length];
        foreach (ArraySegment<byte> newRow in _unpairedNew.Read())
        {
            ArraySegment<byte> key = rows.KeyOf(newRow);
            object?[]? oldValues = null;
            if (firstWithKey.TryGetValue(key, out int index) && index >= 0)
            {
                firstWithKey[key] = nextWithKey[index];
                isPaired[index] = true;
                oldValues = rows.Unpack(unpairedOld[index]);
            }

            yield return new(oldValues, rows.Unpack(newRow));
        }

        for (int i = 0; i < unpairedOld.Length; i++)
        {
            if (!isPaired[i])
            {
                yield return new(rows.Unpack(unpairedOld[i]), newValues: null);
            }
        }
    }
}
