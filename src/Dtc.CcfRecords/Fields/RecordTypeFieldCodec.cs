namespace Dtc.CcfRecords;

/// <summary>Text that chooses the rest of the layout. Its column holds the name of the type.</summary>
internal sealed class RecordTypeFieldCodec : TextFieldCodec
{
    public RecordTypeFieldCodec(Storage storage, IEnumerable<KeyValuePair<string, string>> types)
        : base(storage, FieldKind.RecordType) => Codes = Array.AsReadOnly(types.ToArray());

    public override string Format => "type";

    /// <summary>The index of the code that a field holds, or -1.</summary>
    public static int IndexOf(IReadOnlyList<KeyValuePair<string, string>> codes, ReadOnlySpan<byte> field, CcfEncoding encoding)
    {
        field = TextCodec.Trim(field, encoding);
        for (int i = 0; i < codes.Count; i++)
        {
            if (encoding.Matches(field, codes[i].Key))
            {
                return i;
            }
        }

        return -1;
    }

    public override string? Check(int length)
    {
        if (Codes.Count == 0)
        {
            return "lists no value";
        }

        bool isPadded = Codes.Any(code => code.Key != code.Key.Trim(' ', '-').TrimEnd('\0'));
        return base.Check(length) ?? (isPadded ? "lists a type that is negative or has blanks around it" : null);
    }

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        value = default;
        return IndexOf(Codes, field, encoding) >= 0 ? CcfCode.None : CcfCode.UnknownRecordType;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding) =>
        base.Encode(cell, field, encoding) is null && IndexOf(Codes, field, encoding) >= 0 ? null : NotListed(Codes);

    public override string Expected(int length) => $"a listed record type ({ListedCodes})";

    public static string NotListed(IEnumerable<KeyValuePair<string, string>> codes) =>
        $"is not a listed record type ({string.Join(", ", codes.Select(code => code.Value))})";
}
