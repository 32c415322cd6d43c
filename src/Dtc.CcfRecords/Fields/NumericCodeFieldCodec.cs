using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>Digits that stand for a name. If they are a record type, only the listed values are valid.</summary>
internal sealed class NumericCodeFieldCodec : CodeFieldCodec
{
    private static readonly NumberFieldCodec DigitsCodec = NumberFieldCodec.Of(FieldKind.Digits, new(Storage.Int64));

    private readonly int _maxDigits;

    public NumericCodeFieldCodec(FieldKind kind, int length, CodeMember[] members, int maxDigits)
        : base(kind, members)
    {
        _maxDigits = maxDigits;
        int width = Math.Max(length, 0);
        KeyValuePair<string, string>[] codes = Array.ConvertAll(members, member =>
            Code(FormatUnlisted(member.Number).PadLeft(width, '0'), member.Name)
        );
        Codes = Array.AsReadOnly(codes);
    }

    public override string Format => IsRecordType ? "type" : "code" + OptionalMark;

    private bool IsRecordType => Kind == FieldKind.RecordType;

    public override string? Check(int length)
    {
        if (length > _maxDigits)
        {
            return $"has more digits than its enum holds ({_maxDigits})";
        }

        if (IsRecordType && Members.Length == 0)
        {
            return "lists no value";
        }

        if (IsRecordType && Members.Any(member => member.Number < 0))
        {
            return "lists a type that is negative";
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
        long? number = cell.Value.Integer;
        if (IsRecordType && (number is null || NameOf(number.Value) is null))
        {
            return RecordTypeFieldCodec.NotListed(Codes);
        }

        if (cell.Value.IsNull && !IsOptional)
        {
            return EncodeNull();
        }

        return DigitsCodec.Encode(number ?? 0, field, encoding, this);
    }

    public override string Expected(int length) =>
        IsRecordType ? $"a listed record type ({ListedCodes})" : DigitsCodec.Expected(length);

    public override string Picture(int length) => IsRecordType ? base.Picture(length) : DigitsCodec.Picture(length);

    protected override string FormatUnlisted(long number) => number.ToString(CultureInfo.InvariantCulture);

    protected override bool TryParseUnlisted(string text, out long number) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}
