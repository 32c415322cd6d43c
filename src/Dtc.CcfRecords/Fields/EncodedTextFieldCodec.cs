using System.Text;

namespace Dtc.CcfRecords;

/// <summary>Text in an encoding of its own, such as UTF-8 or Big5. Its length counts bytes.</summary>
internal sealed class EncodedTextFieldCodec : FieldCodec
{
    private readonly Encoding _encoding;
    private readonly byte[] _blank;

    public EncodedTextFieldCodec(Encoding encoding)
        : base(FieldKind.Text, Storage.String)
    {
        // Bytes that are not text must show as such, and not as the question mark that code pages put for them.
        _encoding = (Encoding)encoding.Clone();
        _encoding.DecoderFallback = new DecoderReplacementFallback(CcfEncoding.Undefined.ToString());
        _encoding.EncoderFallback = EncoderFallback.ExceptionFallback;
        _blank = encoding.GetBytes(" ");
    }

    public override string Format => $"text {_encoding.WebName.ToLowerInvariant()}";

    public override bool NeedsVersion2 => true;

    // Either byte of a character in UTF-16 may look like a line end.
    public override bool IsBinary => _blank.Length > 1;

    public override string? Check(int length) =>
        length % _blank.Length == 0 ? null : $"must be a multiple of {_blank.Length} bytes long";

    public override int? MaxLength(int length) => length / _blank.Length;

    public override string Expected(int length) => $"text in {_encoding.WebName}";

    public override string Picture(int length) =>
        _encoding.CodePage == Encoding.BigEndianUnicode.CodePage ? $"N({length / 2})" : base.Picture(length);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        Span<char> text = stackalloc char[field.Length + 1];
        int length = DecodeText(field, encoding, text);
        return text[..length].IndexOf(CcfEncoding.Undefined) < 0 ? CcfCode.None : CcfCode.InvalidCharacter;
    }

    public override int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text)
    {
        if (encoding.IsAbsent(field))
        {
            return 0;
        }

        int length = _encoding.GetChars(field, text);
        return TextCodec.Trim(text[..length]).Length;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        ReadOnlySpan<char> text = TextCodec.Trim(cell.Text);
        if (text.IndexOfAny('\n', '\r', CcfEncoding.Undefined) >= 0)
        {
            return "has a line end or a replacement character in it";
        }

        byte[] bytes;
        try
        {
            bytes = _encoding.GetBytes(text.ToArray());
        }
        catch (EncoderFallbackException)
        {
            return $"has a character that {_encoding.WebName} lacks";
        }

        if (bytes.Length > field.Length)
        {
            return $"has {bytes.Length} bytes in {_encoding.WebName}, and the field holds {field.Length}";
        }

        bytes.CopyTo(field);
        for (int i = bytes.Length; i < field.Length; i += _blank.Length)
        {
            _blank.CopyTo(field[i..]);
        }

        return text.IsEmpty || !encoding.IsAbsent(field) ? null : "would be read as empty";
    }
}
