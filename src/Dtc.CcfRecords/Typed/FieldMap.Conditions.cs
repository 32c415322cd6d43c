namespace Dtc.CcfRecords;

// A layout with a condition is always written by its schema, so these methods do not run in the Writing mode.
public ref partial struct FieldMap<TMode>
{
    /// <summary>
    /// As <see cref="Constant"/>, but only in records that meet a condition such as <c>"Side=B | Side=S"</c>. In other
    /// records, other fields may use the same bytes.
    /// </summary>
    [MethodImpl(NoInlining)]
    public readonly void ConstantIf(
        int position,
        int length,
        string condition,
        string value,
        [CallerArgumentExpression(nameof(value))] string? name = null
    )
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            _describer?.DeclareIf(position, length, new ConstantFieldCodec(value), name, condition);
            return;
        }

        LayoutField field = _fields.Find(position, name, _record, _encoding);
        if (IsInRecord(field) && field.Codec.Decode(field.In(_record), _encoding, out _) != CcfCode.None)
        {
            Fail();
        }
    }

    /// <summary>
    /// As <see cref="BinaryFiller"/>, but only in records that meet a condition such as <c>"Side=B | Side=S"</c>. In
    /// other records, other fields may use the same bytes.
    /// </summary>
    public readonly void BinaryFillerIf(int position, int length, string condition)
    {
        if (typeof(TMode) == typeof(Visiting))
        {
            _describer?.DeclareIf(position, length, new BinaryFillerCodec(), "", condition);
        }
    }

    private readonly bool IsInRecord(LayoutField field) =>
        field.Condition is null || new RecordShape(_fields.Schema, _record, _encoding, default).OffsetOf(field) >= 0;
}
