namespace Dtc.CcfRecords;

public ref partial struct FieldMap<TMode>
{
    /// <summary>
    /// A field of any kind, named as in a layout file: <c>"signed leading separate V2"</c>, <c>"date iso null 9999-12-31"</c>.
    /// It is slower than the other methods. A kind may end in a condition, as in <c>"packed when Type=A | Type=B"</c>:
    /// in other records the value is null, and other fields may have its bytes.
    /// </summary>
    /// <typeparam name="T">Text, a number, a date, a time or a flag. It must be nullable if the value can be null.</typeparam>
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
            return (Bind(position, name) ?? _describer!.Declare<T>(position, length, kind, name)).CopyAny(value);
        }

        if (typeof(TMode) == typeof(Writing))
        {
            return WriteByCodec(position, value, name);
        }

        LayoutField field = _fields.Find(position, name);
        if (
            field.Condition is not null
            && new RecordShape(_fields.Schema, _record, _encoding, default).OffsetOf(field) < 0
        )
        {
            return default!;
        }

        if (field.Codec.Decode(field.In(_record), _encoding, out FieldValue number) != CcfCode.None)
        {
            Fail();
            return default!;
        }

        if (field.Codec is CodeFieldCodec codes)
        {
            return PropertyType<T>.FromText(codes.GetString(number.Integer.GetValueOrDefault()).AsSpan());
        }

        if (!field.Codec.IsText)
        {
            return PropertyType<T>.FromValue(number);
        }

        Span<char> text =
            field.MaxTextLength <= 256 ? stackalloc char[field.MaxTextLength] : new char[field.MaxTextLength];
        return PropertyType<T>.FromText(text[..field.Codec.DecodeText(field.In(_record), _encoding, text)]);
    }
}
