namespace Dtc.CcfRecords;

/// <summary>The value of one column, in memory that is reused for every record.</summary>
internal sealed class Cell
{
    private const int NoText = -1;

    private char[] _text = [];
    private int _length = NoText;

    public FieldValue Value { get; set; }

    /// <summary>The codec that decoded a code or letter. Each record type may have its own names for them.</summary>
    public FieldCodec? DecodedBy { get; set; }

    public ReadOnlySpan<char> Text => new(_text, 0, Math.Max(_length, 0));

    public bool IsNull => _length < 0 && Value.IsNull;

    public bool IsZeroOrEmpty => _length <= 0 && Value.Number is null or 0;

    /// <summary>Whether the cell has neither a value nor any text.</summary>
    public bool IsEmpty => _length <= 0 && Value.IsNull;

    public bool HasValueOf(Cell other) => Value.Number == other.Value.Number && Text.SequenceEqual(other.Text);

    public void CopyFrom(Cell other)
    {
        SetText(other.Text);
        _length = other._length;
        Value = other.Value;
        DecodedBy = other.DecodedBy;
    }

    public void Clear()
    {
        Value = default;
        DecodedBy = null;
        _length = NoText;
    }

    /// <summary>The value as the column's data type, or null if it is absent. Absent text is an empty string.</summary>
    public object? GetValue(FieldCodec codec)
    {
        if (codec.IsText)
        {
            return Text.ToString();
        }

        if (codec is CodeFieldCodec codes)
        {
            // An absent letter is code zero, which has a name.
            bool hasName = !Value.IsNull || codec is LetterFieldCodec;
            return hasName ? codes.GetString(Value.Integer ?? 0) : null;
        }

        return Value.IsNull ? null : codec.Storage.Box(Value);
    }

    /// <summary>
    /// Sets a value of the type that <see cref="GetValue"/> returns. A number field accepts an int, a long or a
    /// decimal. Returns an error message, or null on success.
    /// </summary>
    public string? SetValue(FieldCodec codec, object? value)
    {
        Clear();
        if (value is string text && codec.IsText)
        {
            SetText(TextCodec.Trim(text.AsSpan()));
            return null;
        }

        if (value is string name && codec is CodeFieldCodec named && named.TryParse(name, out long code))
        {
            Value = new(code);
        }
        else if (value is Enum member && codec is CodeFieldCodec)
        {
            Value = new(((IConvertible)member).ToInt64(null));
        }
        else if (value is float or double && codec is NumberFieldCodec)
        {
            Value = FloatToDecimal.Convert(value, codec.Scale) is { } number ? codec.Storage.Unbox(number) : default;
        }
        else if (value is not null)
        {
            Value = codec.Storage.Unbox(value);
        }

        if (value is null or DBNull || !Value.IsNull)
        {
            return null;
        }

        if (codec is CodeFieldCodec codes)
        {
            string unlistedType = codec.Kind == FieldKind.Letter ? "character" : "number";
            string names = string.Join(", ", codes.Members.Select(member => member.Name));
            return $"is neither a {unlistedType} nor one of {names}";
        }

        return $"is not a {codec.Storage.DataType.Name}";
    }

    public void SetText(ReadOnlySpan<char> text)
    {
        text.CopyTo(GetTextBuffer(text.Length));
        _length = text.Length;
    }

    /// <summary>Returns a buffer of at least this length. Call <see cref="SetTextLength"/> after filling it.</summary>
    public Span<char> GetTextBuffer(int length)
    {
        if (_text.Length < length)
        {
            _text = new char[length];
        }

        return _text;
    }

    public void SetTextLength(int length) => _length = length;
}
