namespace Dtc.CcfRecords;

/// <summary>Text that identifies something. A control character in it means that the field is damaged.</summary>
internal abstract class IdentifierFieldCodec(FieldKind kind, FastPath fastPath)
    : TextFieldCodec(kind, Storage.InlineText, fastPath)
{
    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        CcfCode code = base.Decode(field, encoding, out value);
        return TextCodec.HasControlCharacter(field, encoding, Kind == FieldKind.Participant)
            ? CcfCode.InvalidCharacter
            : code;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        EncodeIdentifier(cell.Text, field, encoding);

    public override string Expected(int length) => $"a {Format.TrimEnd('?')}, which has only printable characters";

    protected string? EncodeIdentifier(ReadOnlySpan<char> text, Span<byte> field, CcfEncoding encoding)
    {
        string? error = EncodeText(text, field, encoding);
        if (error is not null)
        {
            return error;
        }

        return Decode(field, encoding, out _) == CcfCode.None ? null : "has a control character in it";
    }
}
