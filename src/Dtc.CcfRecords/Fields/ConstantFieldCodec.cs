namespace Dtc.CcfRecords;

/// <summary>Text that every record must hold.</summary>
internal sealed class ConstantFieldCodec : FieldCodec
{
    private readonly string _text;

    public ConstantFieldCodec(string? text)
        : base(FieldKind.Constant, Storage.None)
    {
        _text = text ?? "";
        Codes = text is null ? [] : [Code(text, "")];
    }

    public override string Format => "constant";

    public override string? Check(int length) => Codes.Count == 0 ? "lists no value" : base.Check(length);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        return encoding.Matches(field, _text) ? CcfCode.None : CcfCode.UnknownRecordType;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        TextFieldCodec.EncodeText(_text.AsSpan(), field, encoding);

    public override string Expected(int length) =>
        $"{ListedCodes}. The record is of another function or version, or its columns have shifted";
}
