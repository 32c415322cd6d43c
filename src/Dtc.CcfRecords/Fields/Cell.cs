namespace Dtc.CcfRecords;

/// <summary>The value of one column, in memory that is used again for every record.</summary>
internal sealed class Cell
{
    private char[] _text = [];
    private int _length = -1;

    public FieldValue Value { get; set; }

    public ReadOnlySpan<char> Text => new(_text, 0, Math.Max(_length, 0));

    public bool IsNull => _length < 0 && Value.IsNull;

    public bool IsZeroOrEmpty => _length <= 0 && Value.Number is null or 0;

    public void Clear() => (Value, _length) = (default, -1);

    /// <summary>The value as a table has it, or null. Text is empty instead.</summary>
    public object? GetValue(FieldCodec codec)
    {
        if (codec.IsText)
        {
            return Text.ToString();
        }

        if (Value.Integer is not { } integer)
        {
            return codec is LetterFieldCodec letters ? letters.GetString(0) : Value.Decimal;
        }

        return codec.Storage switch
        {
            Storage.Int64 => integer,
            Storage.Date => new DateTime(integer),
            Storage.Time => new TimeSpan(integer),
            Storage.Boolean => integer != 0,
            Storage.Code => ((CodeFieldCodec)codec).GetString(integer),
            _ => (object)(int)integer,
        };
    }

    /// <summary>Takes a value as <see cref="GetValue"/> gives it, or any type of number for a number. Returns why it cannot, or null.</summary>
    public string? SetValue(FieldCodec codec, object? value)
    {
        Clear();
        if (value is string text && codec.IsText)
        {
            SetText(TextCodec.Trim(text.AsSpan()));
            return null;
        }

        Value = (value, codec.Storage) switch
        {
            (string name, Storage.Code) when ((CodeFieldCodec)codec).TryParse(name, out long code) => new(code),
            (int or long or decimal, _) when codec is NumberFieldCodec => new(
                null,
                ((IConvertible)value).ToDecimal(null)
            ),
            (DateTime date, Storage.Date) => new(date.Ticks),
            (TimeSpan time, Storage.Time) => new(time.Ticks),
            (bool flag, Storage.Boolean) => new(flag ? 1 : 0),
            _ => default,
        };
        if (value is null or DBNull || !Value.IsNull)
        {
            return null;
        }

        return codec is CodeFieldCodec codes
            ? $"is neither a {(codec.Kind == FieldKind.Letter ? "character" : "number")} nor one of {string.Join(", ", codes.Members.Select(member => member.Name))}"
            : $"is not a {codec.DataType.Name}";
    }

    public void SetText(ReadOnlySpan<char> text)
    {
        text.CopyTo(GetTextBuffer(text.Length));
        _length = text.Length;
    }

    /// <summary>Room for at least so many characters. <see cref="SetTextLength"/> must follow.</summary>
    public Span<char> GetTextBuffer(int length) => _text.Length >= length ? _text : _text = new char[length];

    public void SetTextLength(int length) => _length = length;
}
