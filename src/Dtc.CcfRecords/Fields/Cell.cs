namespace Dtc.CcfRecords;

/// <summary>The value of one column, in memory that is used again for every record.</summary>
internal sealed class Cell
{
    private char[] _text = [];
    private int _length;

    public FieldValue Value { get; set; }

    public ReadOnlySpan<char> Text => new(_text, 0, _length);

    public bool IsZeroOrEmpty => _length == 0 && Value.Number is null or 0;

    public void Clear() => (Value, _length) = (default, 0);

    public void SetText(ReadOnlySpan<char> text)
    {
        text.CopyTo(GetTextBuffer(text.Length));
        _length = text.Length;
    }

    /// <summary>Room for at least so many characters. <see cref="SetTextLength"/> must follow.</summary>
    public Span<char> GetTextBuffer(int length) => _text.Length >= length ? _text : _text = new char[length];

    public void SetTextLength(int length) => _length = length;
}
