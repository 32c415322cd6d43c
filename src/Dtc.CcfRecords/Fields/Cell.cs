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

        if (codec is CodeFieldCodec codes)
        {
            // A letter that is absent has a name too.
            bool hasName = !Value.IsNull || codec is LetterFieldCodec;
            return hasName ? codes.GetString(Value.Integer ?? 0) : null;
        }

        return Value.IsNull ? null : codec.Storage.Box(Value);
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

        if (value is string name && codec is CodeFieldCodec named && named.TryParse(name, out long code))
        {
            Value = new(code);
        }
        else if (value is not null)
        {
            Value = codec.Storage.Unbox(value);
        }

        if (value is null or DBNull || !Value.IsNull)
        {
            return null;
        }

        return codec is CodeFieldCodec codes
            ? $"is neither a {(codec.Kind == FieldKind.Letter ? "character" : "number")} nor one of {string.Join(", ", codes.Members.Select(member => member.Name))}"
            : $"is not a {codec.Storage.DataType.Name}";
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
