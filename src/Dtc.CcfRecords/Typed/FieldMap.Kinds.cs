namespace Dtc.CcfRecords;

public ref partial struct FieldMap<TMode>
{
    /// <summary>
    /// A field of any kind, named as in a layout file: <c>"signed leading separate V2"</c>,
    /// <c>"date iso null 9999-12-31"</c>. It is slower than the other methods. A kind may end in a condition, as in
    /// <c>"packed when Type=A | Type=B"</c>. Where the condition is false, the value is null, and other fields may use
    /// the same bytes.
    /// </summary>
    /// <typeparam name="T">
    /// Text, a number, a date, a time or a flag. It must be nullable if the value can be null.
    /// </typeparam>
    [MethodImpl(NoInlining)]
    public T Field<T>(
        int position,
        int length,
        string kind,
        T value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            CellBinding cell = Bind(position, name) ?? _describer!.Declare<T>(position, length, kind, name);
            return cell.CopyAny(value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            return WriteByCodec(position, value, name);
        }

        LayoutField field = _fields.Find(position, name, _record, _encoding);
        if (!IsInRecord(field))
        {
            return field.IsAlternative ? default! : PropertyType<T>.FromText([]);
        }

        if (field.Codec.Decode(field.In(_record), _encoding, out FieldValue decoded) != CcfCode.None)
        {
            Fail();
            return default!;
        }

        if (field.Codec is CodeFieldCodec codes)
        {
            long number = decoded.Integer.GetValueOrDefault();
            return PropertyType<T>.FromText(codes.GetString(number).AsSpan());
        }

        if (!field.Codec.IsText)
        {
            return PropertyType<T>.FromValue(decoded);
        }

        Span<char> text =
            field.MaxTextLength <= 256 ? stackalloc char[field.MaxTextLength] : new char[field.MaxTextLength];
        int textLength = field.Codec.DecodeText(field.In(_record), _encoding, text);
        if (field.Codec is RecordTypeFieldCodec { Fallback: not null } && IsUnlistedButNamed(field, text[..textLength]))
        {
            Fail();
        }

        return PropertyType<T>.FromText(text[..textLength]);
    }

    /// <summary>
    /// Whether a record type that is not listed spells the name of one that is. <c>Map</c> would take the wrong branch.
    /// </summary>
    private readonly bool IsUnlistedButNamed(LayoutField field, scoped ReadOnlySpan<char> text)
    {
        for (int i = 0; i < field.Codes.Count; i++)
        {
            if (text.SequenceEqual(field.Codes[i].Value.AsSpan()))
            {
                return RecordTypeFieldCodec.IndexOf(field.Codes, field.In(_record), _encoding) < 0;
            }
        }

        return false;
    }
}
