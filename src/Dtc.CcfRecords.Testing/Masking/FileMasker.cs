namespace Dtc.CcfRecords.Testing;

/// <summary>Makes one masked copy of a file that has one byte a character, with one key.</summary>
internal sealed class FileMasker(byte[] file, FileParts cut, MadeUpBytes madeUp)
{
    private const int MaxSignatureLength = 32;

    private readonly CcfEncoding _encoding = cut.Encoding;
    private readonly byte[] _copy = [.. file];

    /// <summary>Returns null if a made-up total does not fit its field.</summary>
    public byte[]? TryMask(bool zeroesSummands)
    {
        foreach (FilePart part in cut.Parts.Where(part => part.Schema is null))
        {
            madeUp.MaskText(_copy.AsSpan(part.Start, part.Length));
        }

        madeUp.MaskText(_copy.AsSpan(cut.RestStart));
        List<FilePart> records = cut.Parts.FindAll(part => part.Schema is not null);
        if (cut.Form is { } form && !TryMaskRecords(form.Layout.Schema, records, zeroesSummands))
        {
            return null;
        }

        RestoreControlRecords();
        RestoreSignature();
        return _copy;
    }

    private bool TryMaskRecords(LayoutSchema schema, List<FilePart> records, bool zeroesSummands)
    {
        RecordMasker masker = new(schema, madeUp) { ZeroesSummands = zeroesSummands };
        List<FilePart> masked = records.ConvertAll(record =>
            record with
            {
                Bytes = masker.Mask(record.Schema!, record.Bytes),
            }
        );
        if (schema.Structure is not null)
        {
            HashSet<(int, LayoutField)> wrongSums = new ControlRepair(schema, _encoding, records).FindWrongSums();
            if (
                !new ControlRepair(schema, _encoding, masked).TryRepair(wrongSums, mendsCounts: false)
                && !zeroesSummands
            )
            {
                return false;
            }
        }

        for (int i = 0; i < records.Count; i++)
        {
            PutBack(records[i], masked[i].Bytes);
        }

        return true;
    }

    private void PutBack(FilePart original, byte[] masked)
    {
        Span<byte> target = _copy.AsSpan(original.Start, original.Length);
        int length = Math.Min(masked.Length, target.Length);
        bool isUtf8 = !target[..length].SequenceEqual(original.Bytes.AsSpan(0, length));
        madeUp.MaskText(target);
        if (!isUtf8)
        {
            masked.AsSpan(0, length).CopyTo(target);
            return;
        }

        // A character of several bytes has been masked as such already, and the others take their place in the record.
        int position = 0;
        for (int i = 0; i < target.Length && position < masked.Length; i++)
        {
            target[i] = target[i] < 0x80 && masked[position] < 0x80 ? masked[position] : target[i];
            position += i + 1 < target.Length && target[i + 1] is >= 0x80 and < 0xC0 ? 0 : 1;
        }
    }

    /// <summary>
    /// Keeps the fields of DTC's headers and trailers, other than the sign-on, even where a fault has moved them.
    /// </summary>
    private void RestoreControlRecords()
    {
        // The name of another sender's layout may well stand in its data, so that is no sign of a header.
        bool mayHaveOwnHeader = cut.Form is { Shape: not null } or { Layout.IsDtcFunction: true };
        string[] dataTypes =
        [
            .. Layouts.All.SelectMany(layout => layout.DataTypes),
            .. mayHaveOwnHeader ? cut.Form!.Layout.DataTypes : [],
        ];
        ControlRecognizer recognizer = new(EnvelopeShape.Distinct, _encoding, dataTypes);
        foreach (FilePart part in cut.Parts)
        {
            if (part.Schema is null)
            {
                RestoreControl(part.Start, part.Start + part.Length, cut.Form!.Shape ?? recognizer.ShapeOf(part.Bytes));
            }
            else if (part.IsShifted || !RecordDecoder.IsValid(part.Schema, part.Bytes, _encoding))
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
                RestoreControl(index, file.Length, shape);
                index += shape.Length - 1;
            }
        }
    }

    private void RestoreControl(int start, int end, EnvelopeShape? shape)
    {
        IEnumerable<LayoutField> fields = shape?.Layout.Fields.Where(field =>
            field.Name != nameof(ControlRecord.SignOnId)
        )
            ?? [];
        string sequence = EnvelopeShape.ReadSequenceNumber(file.AsSpan(start, end - start), _encoding);
        if (sequence is EnvelopeShape.HeaderSequence or EnvelopeShape.TrailerSequence)
        {
            fields = fields.Append(EnvelopeShape.Sequence);
        }

        foreach (LayoutField field in fields.Where(field => start + field.Offset < end))
        {
            Array.Copy(
                file,
                start + field.Offset,
                _copy,
                start + field.Offset,
                Math.Min(field.Length, end - start - field.Offset)
            );
        }

        // The sign-on follows the record's identifier with no blank between, so it must be masked as a word of its own.
        if (
            shape?.Layout.Fields.FirstOrDefault(field => field.Name == nameof(ControlRecord.SignOnId)) is { } signOn
            && start + signOn.End <= end
        )
        {
            Array.Copy(file, start + signOn.Offset, _copy, start + signOn.Offset, signOn.Length);
            madeUp.MaskText(_copy.AsSpan(start + signOn.Offset, signOn.Length));
        }
    }

    /// <summary>Keeps the few bytes by which a file of another format, such as a zip archive, is recognized.</summary>
    private void RestoreSignature()
    {
        string? format = cut.Parts.Count == 0 ? ForeignFiles.Describe(file, isEncodingNamed: false) : null;
        for (
            int i = 0;
            i < Math.Min(file.Length, MaxSignatureLength)
                && format is not null
                && ForeignFiles.Describe(_copy, isEncodingNamed: false) != format;
            i++
        )
        {
            _copy[i] = file[i];
        }
    }
}
