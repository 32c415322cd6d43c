namespace Dtc.CcfRecords;

/// <summary>Characters, without trailing blanks and low-values.</summary>
internal class TextFieldCodec : FieldCodec
{
    private readonly bool _isLong;

    /// <param name="storage">A string, or inline text.</param>
    /// <param name="isLong">Whether inline text is a <see cref="LongText"/>.</param>
    public TextFieldCodec(Storage storage, bool isLong = false)
        : this(FieldKind.Text, storage, FastPath.Text)
    {
        _isLong = isLong;
    }

    protected TextFieldCodec(FieldKind kind, Storage storage, FastPath fastPath = FastPath.None)
        : base(kind, storage)
    {
        FastPath = fastPath;
    }

    public override string Format => "text";

    public static string? EncodeText(char character, Span<byte> field, CcfEncoding encoding)
    {
        // A collection expression would allocate an array on .NET Framework.
        Span<char> text = stackalloc char[1];
        text[0] = character;
        return EncodeText(text, field, encoding);
    }

    public static string? EncodeText(ReadOnlySpan<char> text, Span<byte> field, CcfEncoding encoding)
    {
        text = TextCodec.Trim(text);
        int index = encoding.IndexOfMissingCharacter(text);
        if (index >= 0)
        {
            return $"has the character U+{(int)text[index]:X4}, which lies beyond {encoding.CharacterSet}";
        }

        if (text.Length > field.Length)
        {
            return $"has {text.Length} characters, and the field holds {field.Length}";
        }

        if (text.IndexOfAny('\n', '\r', '\u0085') >= 0)
        {
            return "has a line end in it";
        }

        encoding.GetBytes(text, field);
        return encoding.IsHighValues(field) ? "is all high-values, which are read as empty" : null;
    }

    public override string? Check(int length)
    {
        if (Storage != Storage.InlineText)
        {
            return base.Check(length);
        }

        string? tooLong = _isLong
            ? RequireAtMost(length, LongText.MaxLength, "a LongText holds")
            : RequireAtMost(length, FixedText.MaxLength, "a FixedText holds");
        string remedy = _isLong ? "make the property a string" : "make the property a string or a LongText";
        return tooLong is null ? base.Check(length) : $"{tooLong}; {remedy}";
    }

    public override int? MaxLength(int length) => length;

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        if (encoding.IsLatin1)
        {
            return CcfCode.None;
        }

        foreach (byte b in TextCodec.Trim(field, encoding))
        {
            char character = encoding.ToChar(b);
            if (
                character == CcfEncoding.Undefined
                || (Storage == Storage.InlineText && character > CcfEncoding.LastCharacter)
            )
            {
                return CcfCode.InvalidCharacter;
            }
        }

        return CcfCode.None;
    }

    public override string Expected(int length) =>
        Storage == Storage.InlineText
            ? "text of Latin-1, which is all that its property holds"
            : "text in the file's code page";

    public override int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text) =>
        encoding.GetChars(TextCodec.Trim(field, encoding), text);

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        EncodeText(cell.Text, field, encoding);
}
