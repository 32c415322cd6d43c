namespace Dtc.CcfRecords;

/// <summary>Text that chooses the rest of the layout. Its column holds the name of the type.</summary>
internal sealed class RecordTypeFieldCodec : TextFieldCodec
{
    public RecordTypeFieldCodec(
        Storage storage,
        IEnumerable<KeyValuePair<string, string>> types,
        string? fallback = null
    )
        : base(FieldKind.RecordType, storage)
    {
        Codes = Array.AsReadOnly(types.ToArray());
        Fallback = fallback;
    }

    /// <summary>
    /// The name of the type that any other value stands for. The column then holds that value itself.
    /// </summary>
    public string? Fallback { get; }

    public override string Format => "type";

    /// <summary>Finds a type by its value in the file, or else by its name. Returns its name, or null.</summary>
    public static string? FindName(IReadOnlyList<KeyValuePair<string, string>> codes, string type) =>
        codes
            .Where(code => code.Key == type)
            .Concat(codes.Where(code => code.Value == type))
            .Select(code => code.Value)
            .FirstOrDefault();

    /// <summary>The index of the code that a field holds, or -1.</summary>
    public static int IndexOf(
        IReadOnlyList<KeyValuePair<string, string>> codes,
        ReadOnlySpan<byte> field,
        CcfEncoding encoding
    )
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

        bool isPadded = Codes.Any(code => code.Key != code.Key.Trim(' ').TrimEnd('\0'));
        return base.Check(length) ?? (isPadded ? "lists a type that has blanks around it" : null);
    }

    public override int? MaxLength(int length)
    {
        foreach (KeyValuePair<string, string> code in Codes)
        {
            length = Math.Max(length, code.Value.Length);
        }

        return length;
    }

    public override CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value)
    {
        CcfCode code = base.Decode(field, encoding, out value);
        return Fallback is not null || IndexOf(Codes, field, encoding) >= 0 ? code : CcfCode.UnknownRecordType;
    }

    public override int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text)
    {
        int index = IndexOf(Codes, field, encoding);
        if (index < 0)
        {
            return base.DecodeText(field, encoding, text);
        }

        string name = Codes[index].Value;
        name.AsSpan().CopyTo(text);
        return name.Length;
    }

    public override string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding)
    {
        // An exact name is preferred to one in another letter case. Text that matches no name is written as it is.
        string? spelling = null;
        for (int i = Codes.Count - 1; i >= 0; i--)
        {
            if (cell.Text.SequenceEqual(Codes[i].Value.AsSpan()))
            {
                spelling = Codes[i].Key;
            }
            else if (
                spelling is null
                && Codes[i].Key != Codes[i].Value
                && cell.Text.Equals(Codes[i].Value.AsSpan(), StringComparison.OrdinalIgnoreCase)
            )
            {
                spelling = Codes[i].Key;
            }
        }

        ReadOnlySpan<char> text = spelling is null ? cell.Text : spelling.AsSpan();
        string? error = EncodeText(text, field, encoding);
        if (Fallback is not null)
        {
            return error;
        }

        bool isListed = error is null && IndexOf(Codes, field, encoding) >= 0;
        return isListed ? null : NotListed(Codes);
    }

    public override string Expected(int length) => $"a listed record type ({ListedCodes})";

    public static string NotListed(IEnumerable<KeyValuePair<string, string>> codes) =>
        $"is not a listed record type ({string.Join(", ", codes.Select(code => code.Value))})";
}
