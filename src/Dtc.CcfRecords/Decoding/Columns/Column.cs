using System.Text;

namespace Dtc.CcfRecords;

/// <summary>The values of one column for a batch of records, in arrays that are reused for the next batch.</summary>
internal sealed partial class Column
{
    // Spare elements at the end of an array, because the loops read and write up to two whole vectors at a time.
    public const int Slack = 64;

    private readonly Cell _cell = new();
    private readonly int _scale;
    private readonly Storage _storage;
    private byte[] _ownText = [];
    private int _ownLength;
    private volatile bool _hasDecimals;

    public Column(LayoutColumn description, int capacity, ColumnScratch scratch)
    {
        Description = description;
        Nulls = new bool[capacity + Slack];
        Scratch = scratch;
        IsText = description.DataType == typeof(string);
        IsWide = IsWideNumber(description);
        _scale = description.Codec.Scale;
        _storage = description.Codec.Storage;
        Starts = IsText ? new int[capacity] : [];
        Lengths = IsText ? new int[capacity] : [];
        Integers = (IsText && description.Codec is not CodeFieldCodec) || IsWide ? [] : new long[capacity + Slack];
    }

    public LayoutColumn Description { get; }

    public bool IsText { get; }

    /// <summary>Whether the unscaled number can overflow a long, so it is stored in <see cref="Decimals"/>.</summary>
    public bool IsWide { get; }

    public bool[] Nulls { get; }

    /// <summary>
    /// The values as <c>ColumnBatch.GetIntegers</c> gives them. A column of codes has their numbers here too.
    /// </summary>
    public long[] Integers { get; }

    public ColumnScratch Scratch { get; }

    public decimal[] Decimals => field ??= new decimal[Nulls.Length];

    /// <summary>The text as UTF-8. This is the input buffer itself when the text needs no conversion.</summary>
    public byte[] Text { get; set; } = [];

    /// <summary>
    /// Where each row's text begins. Only the first entry is set if <see cref="Stride"/> is not zero.
    /// </summary>
    public int[] Starts { get; }

    /// <summary>The distance from one row's text to the next, or zero if it varies.</summary>
    public int Stride { get; set; }

    public int[] Lengths { get; }

    public static bool IsWideNumber(LayoutColumn column) =>
        column.Codec.Storage == Storage.Decimal && column.Precision > DigitGroups.MaxDigits;

    [MethodImpl(AggressiveInlining)]
    public int StartOf(int row) => Stride == 0 ? Starts[row] : Starts[0] + (row * Stride);

    [MethodImpl(AggressiveInlining)]
    public decimal DecimalAt(int row) => IsWide ? Decimals[row] : DecimalDigits.FromUnscaled(Integers[row], _scale);

    /// <summary>The numbers as decimals. They are converted at the first call for a batch.</summary>
    public ReadOnlySpan<decimal> GetDecimals(int count, int scale)
    {
        // A wide column was decoded to decimals already.
        if (!IsWide && !_hasDecimals)
        {
            ConvertToDecimals(count, scale);
        }

        return Decimals.AsSpan(0, count);
    }

    /// <summary>The value of a row that is not text, or the number of its code.</summary>
    public FieldValue ValueAt(int row)
    {
        if (Nulls[row] || Description.Codec.IsText)
        {
            return default;
        }

        if (IsText)
        {
            return new(Integers[row]);
        }

        return IsWide ? new(null, Decimals[row]) : _storage.FromColumnInteger(Integers[row], _scale);
    }

    [MethodImpl(AggressiveInlining)]
    public string StringAt(int row)
    {
        int length = Lengths[row];
#if NET

        // Only the loops for ASCII set a stride, and ASCII needs no validation.
        if (Stride != 0)
        {
            return length == 0 ? "" : Encoding.Latin1.GetString(Text, Starts[0] + (row * Stride), length);
        }

#endif
        return length == 0 ? "" : Encoding.UTF8.GetString(Text, StartOf(row), length);
    }

    /// <summary>The value of a row that is not null, as the column's data type.</summary>
    [MethodImpl(AggressiveOptimization)]
    public object ObjectAt(int row)
    {
        if (IsText)
        {
            return StringAt(row);
        }

        return IsWide ? Decimals[row] : _storage.BoxColumnInteger(Integers[row], _scale);
    }

    /// <summary>
    /// Points <see cref="Text"/> at the column's own buffer. The caller fills its first
    /// <paramref name="length"/> bytes.
    /// </summary>
    public byte[] BeginOwnText(int length)
    {
        _ownLength = 0;
        Stride = 0;
        Reserve(length);
        _ownLength = length;
        return Text;
    }

    /// <summary>Decodes one value with its codec. The column loops fall back to this.</summary>
    [MethodImpl(NoInlining)]
    public bool TryDecode(LayoutField field, ReadOnlySpan<byte> bytes, CcfEncoding encoding, int row)
    {
        _cell.Clear();
        bool isValid = field.Decode(bytes, encoding, _cell) == CcfCode.None;
        Store(row, _cell);
        return isValid;
    }

    public void StoreValue(int row, FieldValue value)
    {
        _cell.Clear();
        _cell.Value = value;
        Store(row, _cell);
    }

    /// <summary>Gives a row the value of an earlier one that the same loop has stored.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Repeat(int earlier, int row)
    {
        Nulls[row] = Nulls[earlier];
        if (Integers.Length > 0)
        {
            Integers[row] = Integers[earlier];
        }

        if (IsText)
        {
            Starts[row] = Starts[earlier];
            Lengths[row] = Lengths[earlier];
        }
        else if (IsWide)
        {
            Decimals[row] = Decimals[earlier];
        }
    }

    private void ConvertToDecimals(int count, int scale)
    {
        // The caller may read one batch on several threads, and they must share one array.
        lock (_cell)
        {
            Span<decimal> numbers = Decimals.AsSpan(0, count);
            for (int row = 0; row < numbers.Length; row++)
            {
                numbers[row] = DecimalDigits.FromUnscaled(Integers[row], scale);
            }

            _hasDecimals = true;
        }
    }

    private void Store(int row, Cell cell)
    {
        FieldValue value = cell.Value;
        Nulls[row] = Description.IsNullable && cell.IsNull;
        if (IsText)
        {
            if ((cell.DecodedBy ?? Description.Codec) is CodeFieldCodec codes && !Nulls[row])
            {
                Integers[row] = value.Integer ?? 0;
                StoreText(row, codes.GetString(value.Integer ?? 0).AsSpan());
            }
            else
            {
                StoreText(row, cell.Text);
            }
        }
        else if (IsWide)
        {
            Decimals[row] = value.Decimal ?? 0;
        }
        else
        {
            Integers[row] = _storage.ToColumnInteger(value, _scale);
        }
    }

    private void StoreText(int row, ReadOnlySpan<char> text)
    {
        Reserve(Encoding.UTF8.GetMaxByteCount(text.Length));
        Starts[row] = _ownLength;
        Lengths[row] = Encoding.UTF8.GetBytes(text, _ownText.AsSpan(_ownLength));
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
