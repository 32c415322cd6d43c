namespace Dtc.CcfRecords;

/// <summary>Text in which a control character can only be damage.</summary>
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

    protected string? EncodeIdentifier(ReadOnlySpan<char> text, Span<byte> field, CcfEncoding encoding) =>
        EncodeText(text, field, encoding)
        ?? (Decode(field, encoding, out _) == CcfCode.None ? null : "has a control character in it");
}

/// <summary>The identifier of a security.</summary>
internal sealed class CusipFieldCodec() : IdentifierFieldCodec(FieldKind.Cusip, FastPath.Text)
{
    public override string Format => "cusip" + OptionalMark;

    public override string? Check(int length) => RequireAtMost(length, Cusip.MaxLength, "a Cusip holds");
}

/// <summary>A participant's number, which has eight characters however long its field is.</summary>
internal sealed class ParticipantFieldCodec() : IdentifierFieldCodec(FieldKind.Participant, FastPath.Participant)
{
    public override string Format => "participant";

    public override string? Check(int length) =>
        RequireAtMost(length, ParticipantId.MaxLength, "a ParticipantId holds");

    public override int? MaxLength(int length) => ParticipantId.MaxLength;

    public override int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text)
    {
        ParticipantId.FromText(FixedText.DecodeScalar(field, encoding)).TryFormat(text, out int length);
        return length;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (!ParticipantId.TryParse(cell.Text, out ParticipantId id))
        {
            return base.Encode(cell, field, encoding);
        }

        // A field of four holds the same participant without the zeros that reading puts back.
        Span<char> text = stackalloc char[ParticipantId.MaxLength];
        id.TryFormat(text, out int length);
        Span<char> shortened = text[Math.Max(length - field.Length, 0)..length];
        bool isSame = ParticipantId.TryParse(shortened, out ParticipantId parsed) && parsed == id;
        return EncodeIdentifier(isSame ? shortened : text, field, encoding);
    }
}
