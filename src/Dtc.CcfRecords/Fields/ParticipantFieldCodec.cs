namespace Dtc.CcfRecords;

/// <summary>A participant's number, which has eight characters however long its field is.</summary>
internal sealed class ParticipantFieldCodec() : IdentifierFieldCodec(FieldKind.Participant, FastPath.Participant)
{
    public override string Format => "participant";

    public override string? Check(int length) =>
        RequireAtMost(length, ParticipantId.MaxLength, "a ParticipantId holds");

    public override int? MaxLength(int length) => ParticipantId.MaxLength;

    public override int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text)
    {
        ParticipantId id = ParticipantId.FromText(FixedText.DecodeScalar(field, encoding));
        id.TryFormat(text, out int length);
        return length;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (!ParticipantId.TryParse(cell.Text, out ParticipantId id))
        {
            return base.Encode(cell, field, encoding);
        }

        // A shorter field omits the leading zeros, which reading adds again.
        Span<char> text = stackalloc char[ParticipantId.MaxLength];
        id.TryFormat(text, out int length);
        int excess = Math.Max(length - field.Length, 0);
        Span<char> shortened = text[excess..length];
        bool isSame = ParticipantId.TryParse(shortened, out ParticipantId parsed) && parsed == id;
        return EncodeIdentifier(isSame ? shortened : text, field, encoding);
    }
}
