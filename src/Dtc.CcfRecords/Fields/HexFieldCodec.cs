namespace Dtc.CcfRecords;

/// <summary>Any bytes, as text with two hexadecimal digits for each.</summary>
internal sealed class HexFieldCodec() : FieldCodec(FieldKind.Text, Storage.String)
{
    private const string HexDigits = "0123456789ABCDEF";

    public override string Format => "hex";

    public override bool IsBinary => true;

    public override bool NeedsVersion2 => true;

    public override bool TakesBlanksAsData => true;

    public override int? MaxLength(int length) => 2 * length;

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        return CcfCode.None;
    }

    public override int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text)
    {
        for (int i = 0; i < field.Length; i++)
        {
            text[2 * i] = HexDigits[field[i] >> 4];
            text[(2 * i) + 1] = HexDigits[field[i] & 0xF];
        }

        return 2 * field.Length;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        string text = cell.Text.ToString();
        if (text.Length != 2 * field.Length || !text.All(Uri.IsHexDigit))
        {
            return $"is not {2 * field.Length} hexadecimal digits";
        }

        for (int i = 0; i < field.Length; i++)
        {
            field[i] = (byte)((Uri.FromHex(text[2 * i]) << 4) | Uri.FromHex(text[(2 * i) + 1]));
        }

        return null;
    }
}
