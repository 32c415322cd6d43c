namespace Dtc.CcfRecords;

/// <summary>
/// One character that stands for a name. Its number is the character itself, and an absent field is zero.
/// </summary>
internal sealed class LetterFieldCodec : CodeFieldCodec
{
    public LetterFieldCodec(CodeMember[] members)
        : base(FieldKind.Letter, WithMemberForZero(members))
    {
        IsOptional = true;
        Codes =
        [
            .. members
                .Where(member => member.Number != 0)
                .Select(member => Code(FormatUnlisted(member.Number), member.Name)),
        ];
    }

    public override string Format => "letter";

    [MethodImpl(AggressiveInlining)]
    public static char Read(byte letter, CcfEncoding encoding) =>
        letter == encoding.Blank || encoding.IsHighValue(letter) ? '\0' : encoding.ToChar(letter);

    public override string? Check(int length)
    {
        if (Members.Any(member => member.Number != 0 && !IsVisible(member.Number)))
        {
            return "lists a value that is not a visible character";
        }

        return RequireLength(length, 1) ?? base.Check(length);
    }

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        char letter = Read(field[0], encoding);
        value = new(letter);
        return letter <= CcfEncoding.LastCharacter ? CcfCode.None : CcfCode.InvalidCharacter;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        cell.Value.Integer switch
        {
            null or 0 => null,
            < 0 or ' ' or > CcfEncoding.LastCharacter => "is not a character that the field can hold",
            long letter => TextFieldCodec.EncodeText((char)letter, field, encoding),
        };

    public override string Expected(int length) => "a character of Latin-1";

    protected override string FormatUnlisted(long number) => ((char)number).ToString();

    protected override bool TryParseUnlisted(string text, out long number)
    {
        number = text.Length == 1 ? text[0] : 0;
        return text.Length == 1;
    }

    private static bool IsVisible(long character) => character is > ' ' and < CcfEncoding.LastCharacter;

    private static CodeMember[] WithMemberForZero(CodeMember[] members) =>
        members.Any(member => member.Number == 0) ? members : [new(0, "None"), .. members];
}
