namespace Dtc.CcfRecords;

// Fills a column from the rows of others, and with the value of a missing field.
internal sealed partial class Column
{
    // Whether a field has given the column values in this batch.
    private bool _isFilled;

    // The leading rows that still hold the value of a missing field from an earlier batch.
    private int _missingCount;

    public void BeginBatch()
    {
        _hasDecimals = false;
        _isFilled = false;
    }

    /// <summary>Prepares for a loop that sets every row. The loops for text leave the nulls alone.</summary>
    public void BeginAllRows(int count)
    {
        _isFilled = true;
        _missingCount = 0;
        if (IsText && Description.IsNullable)
        {
            Nulls.AsSpan(0, count).Clear();
        }
    }

    public void EndBatch(int count)
    {
        if (!_isFilled && _missingCount < count)
        {
            SetMissing(count);
            _missingCount = count;
        }
    }

    /// <summary>
    /// Puts the first values of another column into these rows. The rows that get no value are missing.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public void Scatter(Column source, ReadOnlySpan<int> rows, int count)
    {
        if (!_isFilled)
        {
            SetMissing(count);
            _isFilled = true;
            _missingCount = 0;
        }

        if (Description.IsNullable)
        {
            Scatter<bool>(source.Nulls, Nulls, rows);
        }

        if (Integers.Length > 0)
        {
            Scatter<long>(source.Integers, Integers, rows);
        }

        if (IsWide)
        {
            Scatter<decimal>(source.Decimals, Decimals, rows);
        }
        else if (IsText)
        {
            Scatter<int>(source.Lengths, Lengths, rows);
            ScatterText(source, rows);
        }
    }

    /// <summary>Takes the value of each row from a row of another column. A row of -1 gives null.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Gather(Column source, RowList rows)
    {
        _isFilled = true;
        if (Description.IsNullable)
        {
            Gather(source.Nulls, Nulls, rows, missing: true);
        }

        if (IsText)
        {
            Text = source.Text;
            Stride = 0;
            Gather(source.Lengths, Lengths, rows, missing: 0);
            GatherStarts(source, rows);
        }

        if (IsWide)
        {
            Gather(source.Decimals, Decimals, rows, missing: 0);
        }
        else if (source.IsWide)
        {
            // The source is as wide as the widest of its fields, and this column has only one of them.
            for (int i = 0; i < rows.Indexes.Length; i++)
            {
                StoreValue(i, rows.Indexes[i] < 0 ? default : source.ValueAt(rows.Indexes[i]));
            }
        }
        else if (Integers.Length > 0)
        {
            Gather(source.Integers, Integers, rows, missing: 0);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Scatter<T>(ReadOnlySpan<T> source, Span<T> target, ReadOnlySpan<int> rows)
    {
        source = source[..rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            target[rows[i]] = source[i];
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Gather<T>(T[] source, T[] target, RowList rows, T missing)
    {
        ReadOnlySpan<int> indexes = rows.Indexes;
        Span<T> values = target.AsSpan(0, indexes.Length);
        if (rows.Step == 0)
        {
            values.Fill(source[indexes[0]]);
        }
        else if (rows.Step == 1)
        {
            source.AsSpan(indexes[0], indexes.Length).CopyTo(values);
        }
        else
        {
            for (int i = 0; i < values.Length; i++)
            {
                int row = indexes[i];
                values[i] = (uint)row < (uint)source.Length ? source[row] : missing;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void GatherStarts(Column source, RowList rows)
    {
        ReadOnlySpan<int> indexes = rows.Indexes;
        if (source.Stride == 0)
        {
            Gather(source.Starts, Starts, rows, missing: 0);
        }
        else if (rows.Step == 1)
        {
            Stride = source.Stride;
            Starts[0] = source.StartOf(indexes[0]);
        }
        else if (rows.Step == 0)
        {
            Starts.AsSpan(0, indexes.Length).Fill(source.StartOf(indexes[0]));
        }
        else
        {
            int first = source.Starts[0];
            int stride = source.Stride;
            Span<int> starts = Starts.AsSpan(0, indexes.Length);
            for (int i = 0; i < indexes.Length; i++)
            {
                starts[i] = first + (Math.Max(indexes[i], 0) * stride);
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void ScatterText(Column source, ReadOnlySpan<int> rows)
    {
        // If no other text goes into this column, it can point at the source's. Otherwise it appends a copy of that.
        int shift = 0;
        if (_ownLength == 0 && Description.Fields.Count == 1)
        {
            Text = source.Text;
        }
        else
        {
            int last = rows.Length - 1;
            int start = source.Stride == 0 ? 0 : source.Starts[0];
            int end = source.Stride == 0 ? source._ownLength : source.StartOf(last) + source.Lengths[last];
            Reserve(end - start + source.Stride);
            source.Text.AsSpan(start, end - start).CopyTo(_ownText.AsSpan(_ownLength));
            shift = _ownLength - start;
            _ownLength += end - start;
        }

        int[] starts = Starts;
        for (int i = 0; i < rows.Length; i++)
        {
            starts[rows[i]] = source.StartOf(i) + shift;
        }
    }

    /// <summary>Sets the first <paramref name="count"/> rows to the value of a missing field.</summary>
    private void SetMissing(int count)
    {
        BeginOwnText(0);
        StoreValue(0, default);
        Nulls.AsSpan(0, count).Fill(Nulls[0]);
        Integers.AsSpan(0, Math.Min(count, Integers.Length)).Clear();
        if (IsWide)
        {
            Decimals.AsSpan(0, count).Clear();
        }

        if (IsText)
        {
            Starts.AsSpan(0, count).Clear();
            Lengths.AsSpan(0, count).Fill(Lengths[0]);
        }
    }
}
