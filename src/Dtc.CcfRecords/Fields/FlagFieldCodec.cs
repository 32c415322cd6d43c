namespace Dtc.CcfRecords;

/// <summary>One of two characters.</summary>
internal sealed class FlagFieldCodec : FieldCodec
{
    private readonly char _whenTrue;
    private readonly char _whenFalse;

    public FlagFieldCodec(char whenTrue, char whenFalse)
        : base(FieldKind.Flag, Storage.Boolean)
    {
        _whenTrue = whenTrue;
        _whenFalse = whenFalse;
        Codes = [Code(whenTrue.ToString(), "true"), Code(whenFalse.ToString(), "false")];
    }

    public override string Format => "flag" + OptionalMark;

    public override string? Check(int length) => RequireLength(length, 1) ?? base.Check(length);

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        char found = encoding.ToChar(field[0]);
        if (found == _whenTrue || found == _whenFalse)
        {
            value = new(found == _whenTrue ? 1 : 0);
            return CcfCode.None;
        }

        value = default;
        return FailUnlessAbsent(CcfCode.InvalidCode, field, encoding);
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (cell.Value.Integer is not { } flag)
        {
            bool isBlankListed = _whenTrue == ' ' || _whenFalse == ' ';
            return IsOptional && isBlankListed
                ? $"is not allowed: a blank would be read back as {(_whenTrue == ' ' ? "true" : "false")}"
                : EncodeNull();
        }

        char character = flag != 0 ? _whenTrue : _whenFalse;
        return TextFieldCodec.EncodeText(character, field, encoding);
    }

    public override string Expected(int length) => $"a flag ({ListedCodes})";
}
