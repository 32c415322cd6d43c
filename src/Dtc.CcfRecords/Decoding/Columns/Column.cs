namespace Dtc.CcfRecords;

/// <summary>The values of one column for a batch of records, in arrays that are used again for the next.</summary>
internal sealed class Column
{
    // The loops go in whole vectors, two at a step.
    public const int Slack = 64;

    private readonly Cell _cell = new();
    private byte[] _ownText = [];
    private int _ownLength;

    public Column(LayoutColumn description, int capacity, ColumnScratch scratch)
    {
        (Description, Nulls, Scratch) = (description, new bool[capacity + Slack], scratch);
        IsText = description.DataType == typeof(string);
        IsWide = IsWideNumber(description);
        (Starts, Lengths) = IsText ? (new int[capacity], new int[capacity]) : ([], []);
        Integers = IsText || IsWide ? [] : new long[capacity + Slack];
        DateFormat = (description.Codec as DateFieldCodec)?.FastFormat ?? default;
    }

    public LayoutColumn Description { get; }

    public bool IsText { get; }

    /// <summary>Whether a long cannot hold the number without its point, so that it is in <see cref="Decimals"/>.</summary>
    public bool IsWide { get; }

    public bool[] Nulls { get; }

    public long[] Integers { get; }

    public ColumnScratch Scratch { get; }

    public DateFormat DateFormat { get; }

    public decimal[] Decimals => field ??= new decimal[Nulls.Length];

    /// <summary>UTF-8. It is the file's own buffer where that holds the text as it stands.</summary>
    public byte[] Text { get; set; } = [];

    /// <summary>Where each row's text begins, unless <see cref="Stride"/> says that.</summary>
    public int[] Starts { get; }

    /// <summary>The distance from one row's text to the next, the first being at <c>Starts[0]</c>. It is zero if that varies.</summary>
    public int Stride { get; set; }

    public int[] Lengths { get; }

    public static bool IsWideNumber(LayoutColumn column) =>
        column.Codec.Storage == Storage.Decimal && column.Precision > DigitGroups.MaxDigits;

    /// <summary>The scalar way for any kind of field: one value after the other.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static bool DecodeEach(LayoutField field, RecordBlock records, CcfEncoding encoding, Column column)
    {
        column.BeginOwnText(0);
        bool isGood = true;
        for (int row = 0; row < records.Count && isGood; row++)
        {
            isGood = column.TryDecode(field, field.In(records[row]), encoding, row);
        }

        return isGood;
    }

    /// <summary>Makes <see cref="Text"/> a buffer of the column's own, whose first bytes the caller fills.</summary>
    public byte[] BeginOwnText(int length)
    {
        (_ownLength, Stride) = (0, 0);
        Reserve(length);
        _ownLength = length;
        return Text;
    }

    /// <summary>Gives the first rows the value of a record that lacks the field.</summary>
    public void SetMissing(int count)
    {
        BeginOwnText(0);
        _cell.Clear();
        Store(0);
        Nulls.AsSpan(0, count).Fill(Nulls[0]);
        Integers.AsSpan(0, Math.Min(count, Integers.Length)).Clear();
        (IsWide ? Decimals.AsSpan(0, count) : default).Clear();
        Starts.AsSpan(0, IsText ? count : 0).Clear();
        Lengths.AsSpan(0, IsText ? count : 0).Fill(IsText ? Lengths[0] : 0);
    }

    /// <summary>Decodes one value by its codec. This is the way for all that the loops over a whole column decline.</summary>
    [MethodImpl(NoInlining)]
    public bool TryDecode(LayoutField field, ReadOnlySpan<byte> bytes, CcfEncoding encoding, int row)
    {
        _cell.Clear();
        bool isGood = field.Decode(bytes, encoding, _cell) == CcfCode.None;
        Store(row);
        return isGood;
    }

    private void Store(int row)
    {
        FieldValue value = _cell.Value;
        Nulls[row] = Description.IsNullable && _cell.IsNull;
        if (IsText)
        {
            bool hasName = Description.Codec is CodeFieldCodec && !Nulls[row];
            StoreText(
                row,
                hasName ? ((CodeFieldCodec)Description.Codec).GetString(value.Integer ?? 0).AsSpan() : _cell.Text
            );
        }
        else if (IsWide)
        {
            Decimals[row] = value.Decimal ?? 0;
        }
        else
        {
            Integers[row] = Description.Codec.Storage.ToColumnInteger(value, Description.Codec.Scale);
        }
    }

    private void StoreText(int row, ReadOnlySpan<char> text)
    {
        Reserve(System.Text.Encoding.UTF8.GetMaxByteCount(text.Length));
        (Starts[row], Lengths[row]) = (
            _ownLength,
            System.Text.Encoding.UTF8.GetBytes(text, _ownText.AsSpan(_ownLength))
        );
        _ownLength += Lengths[row];
    }

    private void Reserve(int length)
    {
        if (_ownLength + length > _ownText.Length)
        {
            Array.Resize(ref _ownText, Math.Max(2 * _ownText.Length, _ownLength + length));
        }

        Text = _ownText;
    }
}
