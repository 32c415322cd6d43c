using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>Digits that stand for a name. As a record type, they must be listed.</summary>
internal sealed class NumericCodeFieldCodec : CodeFieldCodec
{
    private static readonly NumberFieldCodec Digits = NumberFieldCodec.Of(FieldKind.Digits, new(Storage.Int64));

    private readonly int _maxDigits;

    public NumericCodeFieldCodec(FieldKind kind, int length, CodeMember[] members, int maxDigits)
        : base(kind, members)
    {
        _maxDigits = maxDigits;
        Codes = Array.AsReadOnly(
            Array.ConvertAll(members, member =>
                Code(FormatUnlisted(member.Number).PadLeft(Math.Max(length, 0), '0'), member.Name)
            )
        );
    }

    public override string Format => IsRecordType ? "type" : "code" + OptionalMark;

    private bool IsRecordType => Kind == FieldKind.RecordType;

    public override string? Check(int length)
    {
        if (length > _maxDigits)
        {
            return $"has more digits than its enum holds ({_maxDigits})";
        }

        if (IsRecordType && (Members.Length == 0 || Members.Any(member => member.Number < 0)))
        {
            return Members.Length == 0 ? "lists no value" : "lists a type that is negative";
        }

        return base.Check(length);
    }

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        long number = DigitGroups.Read(field, 0, field.Length, encoding.EightZeros);
        value = new(Math.Max(number, 0));
        if (IsRecordType)
        {
            return NameOf(number) is null ? CcfCode.UnknownRecordType : CcfCode.None;
        }

        return number >= 0 ? CcfCode.None : FailUnlessAbsent(CcfCode.InvalidNumber, field, encoding);
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        if (IsRecordType && (cell.Value.Integer is not { } number || NameOf(number) is null))
        {
            return RecordTypeFieldCodec.NotListed(Codes);
        }

        return cell.Value.IsNull && !IsOptional
            ? EncodeNull()
            : Digits.Encode(cell.Value.Integer ?? 0, field, encoding, this);
    }

    public override string Expected(int length) =>
        IsRecordType ? $"a listed record type ({ListedCodes})" : Digits.Expected(length);

    public override string Picture(int length) => IsRecordType ? base.Picture(length) : Digits.Picture(length);

    protected override string FormatUnlisted(long number) => number.ToString(CultureInfo.InvariantCulture);

    protected override bool TryParseUnlisted(string text, out long number) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
