namespace Dtc.CcfRecords;

/// <summary>Answers framing's questions from a layout and an envelope.</summary>
/// <param name="layout">The layout of the data records.</param>
/// <param name="encoding">The character set.</param>
/// <param name="shape">The envelope, or null for none.</param>
/// <param name="controls">Tells control records from data records.</param>
internal sealed class RecordRules(
    RecordLayout layout,
    CcfEncoding encoding,
    EnvelopeShape? shape,
    ControlRecognizer controls
) : IRecordRules
{
    private readonly LayoutSchema _schema = layout.Schema;

    public RecordLayout Layout => layout;

    public EnvelopeShape? Shape => shape;

    public CcfEncoding Encoding => encoding;

    /// <summary>The header of a further part may change it.</summary>
    public int RecordLength { get; set; } = layout.RecordLength;

    public int ControlLength => shape?.Length ?? 0;

    public bool HasBinaryBytes => _schema.HasBinaryBytes;

    public bool MayBeUtf8 { get; init; } = CanBeUtf8(layout, encoding);

    public static bool CanBeUtf8(RecordLayout layout, CcfEncoding encoding) =>
        encoding == CcfEncoding.Ascii && !layout.Schema.HasBinaryBytes;

    /// <summary>The same rules for another encoding.</summary>
    public RecordRules In(CcfEncoding other) =>
        new(layout, other, shape, controls.In(other)) { RecordLength = RecordLength };

    public bool IsControl(ReadOnlySpan<byte> bytes) => controls.Matches(bytes);

    public bool IsHeader(ReadOnlySpan<byte> bytes) => controls.IsHeader(bytes);

    public int BinaryHeaderLength(ReadOnlySpan<byte> bytes, byte[] lineEnd) =>
        shape == EnvelopeShape.Ccf ? CcfHeaderLine.DataLength(bytes, lineEnd, this) : 0;

    [MethodImpl(AggressiveOptimization)]
    public int CountOrdinary(RecordBlock records)
    {
        int count = controls.CountData(records);
        if (TextModeTransfer.CanDamage(_schema, encoding))
        {
            count = TextModeTransfer.CountPreferredSigns(_schema, records.Slice(0, count), encoding);
        }

        for (int i = 0; i < count && _schema.SenderEnvelope is { } sender; i++)
        {
            if (sender.IsControl(_schema.TypeOf(records[i], encoding)))
            {
                return i;
            }
        }

        return count;
    }

    public bool IsBinaryAt(ReadOnlySpan<byte> record, int index) =>
        HasBinaryBytes
        && new RecordShape(_schema, record, encoding, stackalloc int[_schema.Tables.Length]).IsBinaryAt(index);

    public int IndexOfCutNumber(ReadOnlySpan<byte> padded, int length)
    {
        RecordShape shape = new(_schema, padded, encoding, stackalloc int[_schema.Tables.Length]);
        foreach (LayoutField field in _schema.HasBinaryNumbers ? shape.Fields : [])
        {
            if (
                field.Kind is FieldKind.Binary or FieldKind.UnsignedBinary
                && shape.OffsetOf(field) is >= 0 and int offset
                && offset + field.Length > length
            )
            {
                // A number that may be absent may be missing as a whole.
                if (!field.IsOptional || !encoding.IsBlank(padded.Slice(offset, field.Length)))
                {
                    return offset;
                }
            }
        }

        return -1;
    }

    public int UsedLength(ReadOnlySpan<byte> padded) =>
        _schema.Tables.Length == 0
            ? RecordLength
            : new RecordShape(_schema, padded, encoding, stackalloc int[_schema.Tables.Length]).Locate(RecordLength);

    public bool MayEndAt(ReadOnlySpan<byte> padded, int length)
    {
        RecordShape shape = new(_schema, padded, encoding, stackalloc int[_schema.Tables.Length]);
        int end = 0;
        foreach (LayoutField field in _schema.HasFixedFields ? [] : shape.Fields)
        {
            end = shape.OffsetOf(field) is >= 0 and int offset ? Math.Max(end, offset + field.Length) : end;
        }

        return length == end || length == shape.Locate(RecordLength);
    }

    public bool IsValid(ReadOnlySpan<byte> record) => RecordDecoder.IsValid(_schema, record, encoding);
}
