namespace Dtc.CcfRecords;

/// <summary>Describes a rejected record: its place, what was found, and the likely cause where the bytes show one.</summary>
internal sealed class RejectMessages(FileForm form, InputWindow window)
{
    public const string UnreadUtf8 =
        "The file looks like UTF-8 with no byte order mark and no line ends, in which accents shift the columns. Save it as Latin-1, or with a mark.";

    private readonly RecordRules _rules = form.Rules;
    private readonly ControlRecognizer _anyControl = new(
        EnvelopeShape.Distinct,
        form.Encoding,
        [.. form.Layout.DataTypes]
    );

    /// <summary>The error of a record that framing found defective. A bad field is the more exact place, so it often comes first.</summary>
    public RecordError ErrorOf(RecordDefect defect, ReadOnlySpan<byte> record)
    {
        RecordError badField = RecordDecoder.Decode(form.Layout.Schema, record, form.Encoding);
        LayoutField? field = new RecordShape(
            form.Layout.Schema,
            record,
            form.Encoding,
            stackalloc int[form.Layout.Schema.Tables.Length]
        ).FieldAt(defect.Index);
        int position = field?.Position ?? defect.Index + 1;
        return defect.Kind switch
        {
            DefectKind.UnusualLength or DefectKind.WrongCount when badField.Code != CcfCode.None => badField,
            DefectKind.BeyondLatin1 when badField.Code != CcfCode.None && badField.Position < position => badField,
            DefectKind.BeyondLatin1 => new(CcfCode.InvalidCharacter, field?.Name, position),
            DefectKind.CutNumber => new(CcfCode.WrongRecordLength, field?.Name, defect.Index + 1),
            _ => new(CcfCode.WrongRecordLength, null, defect.Index + 1),
        };
    }

    public CcfDiagnostic Describe(RecordError error, long number, in Block block, int index)
    {
        Frame frame = block.FrameOf(index);
        long offset =
            window.OffsetOf(frame.Start + Math.Min(error.Position - 1, frame.Length))
            + Math.Max(error.Position - 1 - frame.Length, 0);
        string place = RecordMessages.Place($"{form.Layout.Name} record {number}", error, offset);
        string finding = block.Defect switch
        {
            { Kind: DefectKind.BeyondLatin1 } defect when error.Code == CcfCode.InvalidCharacter =>
                RecordMessages.BeyondLatin1(defect.CodePoint),
            { Kind: DefectKind.UnusualLength } when error.Field is null =>
                $"the line has {frame.Characters} characters, so its columns may be shifted. {Cause(block, index)}",
            { Kind: DefectKind.WrongCount } defect when error.Field is null =>
                $"the record has {frame.Length} bytes, but the counts of its tables call for {defect.Index}. A count is wrong, or the copybook is.",
            { Kind: DefectKind.CutNumber } =>
                $"the record ends after {MessageText.Count(frame.Length, "byte")}, before the last byte of this binary number.",
            _ =>
                $"{RecordMessages.Finding(form.Layout.Schema, _rules.RecordLength, error, block.Records[index], form.Encoding)} {Cause(block, index)}",
        };
        return new(CcfSeverity.Error, error.Code, $"{place}: {finding.TrimEnd()}", number, offset, error.Field);
    }

    private string? Cause(in Block block, int index)
    {
        if (_anyControl.ShapeOf(block.Records[index]) is { } shape)
        {
            return $"The record looks like a header or trailer of {shape.Envelope}, but the file is read with the envelope {form.Envelope}.";
        }

        if (form.Lookalike is not null)
        {
            return $"The records read as {form.Lookalike.Name}, so this is probably another function's file.";
        }

        if (block.MayBeCut)
        {
            return "The line has no line end, so the transfer was probably cut short.";
        }

        Frame frame = block.FrameOf(index);
        return form.Variant switch
        {
            FixedVariant when block.FollowsUnreadUtf8 => UnreadUtf8,
            FixedVariant => CauseInFixed(window.Buffer.AsSpan(frame.Start, window.End - frame.Start), frame.Length),
            LinesVariant => CauseInLines(block.Records[index], frame.Characters, block.UsualLineLength),
            _ => null,
        };
    }

    private string? CauseInFixed(ReadOnlySpan<byte> ahead, int stride)
    {
        if (RecordBeginsAt(ahead, stride))
        {
            return null;
        }

        if (RecordBeginsAt(ahead, stride - 1))
        {
            return "The next record begins one byte early: this record or one before it is one byte shorter than its neighbours.";
        }

        if (RecordBeginsAt(ahead, stride + 1))
        {
            return "The next record begins one byte late: this record or one before it is one byte longer than its neighbours.";
        }

        bool beginsInPadding =
            _rules.Shape is null && ahead.Length > stride && form.Encoding.IsBlank(ahead[..Math.Min(stride, 8)]);
        return beginsInPadding ? "If the records are padded to a greater length, give that length." : null;
    }

    private string? CauseInLines(ReadOnlySpan<byte> line, int length, int? usual)
    {
        if (line.IndexOf(form.Encoding.ToByte('\t')) >= 0)
        {
            return "The line has a tab in it: an editor probably put tabs in place of blanks.";
        }

        if (length >= 2 * (usual ?? _rules.RecordLength))
        {
            return "A line end was probably lost.";
        }

        return length - usual is int difference and not 0
            ? $"The line is {MessageText.Count(Math.Abs(difference), "byte")} {(difference > 0 ? "longer" : "shorter")} than its neighbours, so it was probably edited or damaged."
            : null;
    }

    private bool RecordBeginsAt(ReadOnlySpan<byte> bytes, int index) =>
        index <= bytes.Length && (_rules.IsControl(bytes[index..]) || _rules.IsValid(bytes[index..]));
}
