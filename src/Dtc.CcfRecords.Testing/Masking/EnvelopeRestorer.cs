namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Puts the fields of DTC's headers and trailers back into a masked copy, other than the sign-on, even where a fault
/// has moved them.
/// </summary>
/// <param name="file">The original.</param>
/// <param name="copy">The copy, in which those records are masked as text.</param>
/// <param name="cut">The original's records.</param>
/// <param name="madeUp">What the copy was masked with.</param>
internal sealed class EnvelopeRestorer(byte[] file, byte[] copy, FileParts cut, MadeUpBytes madeUp)
{
    private readonly CcfEncoding _encoding = cut.Encoding;

    // The name of another sender's layout may well stand in its data, so that is no sign of a header.
    private readonly RecordLayout[] _layouts = cut.Form is { Shape: not null } or { Layout.IsDtcFunction: true }
        ? [.. Layouts.All, cut.Form.Layout]
        : [.. Layouts.All];

    public void Restore()
    {
        string[] dataTypes = [.. _layouts.SelectMany(layout => layout.DataTypes)];
        ControlRecognizer recognizer = new(EnvelopeShape.Distinct, _encoding, dataTypes);
        foreach (FilePart part in cut.Parts)
        {
            if (part.Schema is null && (cut.Form!.Shape ?? recognizer.ShapeOf(part.Bytes)) is { } shape)
            {
                RestoreControl(part.Start, part.Length, shape);
            }
            else if (
                part.Schema is null
                || part.IsShifted
                || !RecordDecoder.IsValid(part.Schema, part.Bytes, _encoding)
            )
            {
                RestoreControlsIn(part.Start, part.End, recognizer);
            }
        }

        RestoreControlsIn(cut.RestStart, file.Length, recognizer);
    }

    /// <summary>Digits before a time of day look like a header too, so here one must name a known data type.</summary>
    private void RestoreControlsIn(int start, int end, ControlRecognizer recognizer)
    {
        for (int index = start; index < end; index++)
        {
            ReadOnlySpan<byte> bytes = file.AsSpan(index, Math.Min(file.Length - index, RecordLimits.CardLength));
            if (recognizer.ShapeOf(bytes) is { } shape && recognizer.HasDataType(shape, bytes))
            {
                RestoreControl(index, bytes.Length, shape);
                index += shape.Length - 1;
            }
        }
    }

    private void RestoreControl(int start, int length, EnvelopeShape shape)
    {
        byte[] original = file.AsSpan(start, Math.Min(length, RecordLimits.CardLength)).ToArray();
        LayoutField? signOn = shape.Layout.Fields.FirstOrDefault(field => field.Name == nameof(ControlRecord.SignOnId));
        IEnumerable<LayoutField> fields = shape.Layout.Fields.Where(field => field != signOn);

        // In a damaged one, the bytes from some point on may be those of a data record.
        ReadOnlySpan<byte> own = original.AsSpan(0, Math.Min(original.Length, shape.Length));
        if (ControlDecoder.Decode(shape, own, _encoding, offset: 0, layout: null).Error is not null)
        {
            fields = fields.Where(field => CannotBeData(field, original));
        }

        string sequence = EnvelopeShape.ReadSequenceNumber(original, _encoding);
        if (sequence is EnvelopeShape.HeaderSequence or EnvelopeShape.TrailerSequence)
        {
            fields = fields.Append(EnvelopeShape.Sequence);
        }

        foreach (LayoutField field in fields.Where(field => field.Offset < original.Length))
        {
            int count = Math.Min(field.Length, original.Length - field.Offset);
            Array.Copy(original, field.Offset, copy, start + field.Offset, count);
        }

        // The sign-on follows the record's identifier with no blank between, so it must be masked as a word of its own.
        if (signOn is not null && signOn.End <= original.Length)
        {
            Array.Copy(original, signOn.Offset, copy, start + signOn.Offset, signOn.Length);
            madeUp.MaskText(copy.AsSpan(start + signOn.Offset, signOn.Length));
        }
    }

    /// <summary>
    /// Whether a field holds a record identifier, a known data type or record length, or a date or time with its marks.
    /// </summary>
    private bool CannotBeData(LayoutField field, byte[] control)
    {
        Cell cell = new();
        if (field.End > control.Length || field.Decode(field.In(control), _encoding, cell) != CcfCode.None)
        {
            return false;
        }

        string text = _encoding.GetString(field.In(control)).TrimEnd();
        return field switch
        {
            { Kind: FieldKind.RecordType } => true,
            { Kind: FieldKind.Date or FieldKind.Time } => !text.All(char.IsDigit),
            { Name: nameof(ControlRecord.RecordLength) } => _layouts.Any(one => one.RecordLength == cell.Value.Number),
            _ => _layouts.Any(one => one.DataTypes.Contains(text)),
        };
    }
}
