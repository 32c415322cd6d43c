namespace Dtc.CcfRecords;

/// <summary>Writes the diagnostic of a rejected record: where it is, what is wrong, and the likely cause.</summary>
internal sealed class RejectMessages(FileForm form, InputWindow window)
{
    public const string UnreadUtf8 =
        "The file looks like UTF-8 with no byte order mark and no line ends, in which accents shift the columns. "
        + "Save it as Latin-1, or with a mark.";

    private const string CountsBytes =
        "It has as many bytes as its neighbours, so the sender probably counts the bytes of UTF-8. "
        + "Give its text fields the kind \"text utf-8\".";

    private readonly RecordRules _rules = form.Rules;
    private readonly ControlRecognizer _anyControl = new(
        EnvelopeShape.Distinct,
        form.Encoding,
        [.. form.Layout.DataTypes]
    );

    /// <summary>
    /// The error of a record that framing has rejected. A field that does not decode is often reported instead, because
    /// it locates the damage more exactly.
    /// </summary>
    public static RecordError ErrorOf(in Block block, LayoutSchema schema, CcfEncoding encoding)
    {
        RejectReason reason = block.RejectReason!.Value;
        ReadOnlySpan<byte> record = block.Records[0];
        RecordError badField = RecordDecoder.Decode(schema, record, encoding);
        bool hasBadField = badField.Code != CcfCode.None;
        RecordShape shape = new(schema, record, encoding, stackalloc int[schema.Tables.Length]);
        LayoutField? field = shape.FieldAt(reason.Index);
        int position = field?.Position ?? reason.Index + 1;
        return reason.Kind switch
        {
            RejectReasonKind.WrongLineLength or RejectReasonKind.WrongCount when hasBadField => badField,
            RejectReasonKind.BeyondLatin1 when hasBadField && badField.Position < position => badField,
            RejectReasonKind.BeyondLatin1 => new(CcfCode.InvalidCharacter, field?.Name, position),
            RejectReasonKind.TruncatedNumber => new(CcfCode.WrongRecordLength, field?.Name, reason.Index + 1),
            _ => new(CcfCode.WrongRecordLength, null, reason.Index + 1),
        };
    }

    public CcfDiagnostic Describe(RecordError error, long recordNumber, in Block block, int index)
    {
        // The error may lie in the padding of a trimmed record, which is not in the window.
        Frame frame = block.FrameOf(index);
        int bytesInFrame = Math.Min(error.Position - 1, frame.Length);
        int bytesInPadding = error.Position - 1 - bytesInFrame;
        long offset = window.OffsetOf(frame.Start + bytesInFrame) + bytesInPadding;

        string place = RecordMessages.Place($"{form.Layout.Name} record {recordNumber}", error, offset);
        string details = DescribeError(error, block, index).TrimEnd();
        return new(CcfSeverity.Error, error.Code, $"{place}: {details}", recordNumber, offset, error.Field);
    }

    public CcfDiagnostic DescribeConversion(Exception error, int ordinal, long recordNumber, in Block block, int index)
    {
        LayoutSchema schema = form.Layout.Schema.At(block.Place);
        RecordShape shape = new(schema, block.Records[index], form.Encoding, stackalloc int[schema.Tables.Length]);
        LayoutField? field = ordinal < 0 ? null : Array.Find(shape.Fields, candidate => candidate.Ordinal == ordinal);
        int position = field is null ? 0 : Math.Max(shape.Locate(field.Offset), 0);
        Frame frame = block.FrameOf(index);
        long offset = window.OffsetOf(frame.Start + Math.Min(position, frame.Length));
        RecordError where = new(CcfCode.ConversionFailed, field?.Name, position + 1);
        string place = RecordMessages.Place($"{form.Layout.Name} record {recordNumber}", where, offset);

        // The exception's message may quote any value of the record.
        string reason = shape.Fields.Any(one => one.IsConfidential && (one == field || field is null))
            ? $"{error.GetType().Name} was thrown."
            : error.Message;
        string message = $"{place}: the value cannot be converted for its property. {reason}";
        return new(CcfSeverity.Error, where.Code, message, recordNumber, offset, where.Field);
    }

    private string DescribeError(RecordError error, in Block block, int index)
    {
        Frame frame = block.FrameOf(index);
        string? mismatch = DescribeMismatch(block, index);
        switch (block.RejectReason)
        {
            case { Kind: RejectReasonKind.BeyondLatin1 } reason when error.Code == CcfCode.InvalidCharacter:
                return RecordMessages.BeyondLatin1(reason.CodePoint);
            case { Kind: RejectReasonKind.WrongLineLength } when error.Field is null:
                return $"the line has {frame.Characters} characters, so its columns may be shifted. "
                    + LikelyCause(block, index);
            case { Kind: RejectReasonKind.WrongCount } reason when error.Field is null:
                return $"the record has {frame.Length} bytes, but the counts of its tables call for {reason.Index}. "
                    + "A count is wrong, or the copybook is.";
            case { Kind: RejectReasonKind.TruncatedNumber }:
                return $"the record ends after {MessageText.Count(frame.Length, "byte")}, "
                    + $"before the last byte of this binary number. {mismatch}";
            default:
                LayoutSchema schema = form.Layout.Schema.At(block.Place);
                int length = block.RejectReason is { Kind: RejectReasonKind.TextPastEnd } past
                    ? past.Index
                    : block.RecordLength;
                ReadOnlySpan<byte> record = block.Records[index];
                string details = RecordMessages.Describe(schema, length, error, record, form.Encoding);
                return $"{details} {mismatch ?? LikelyCause(block, index)}";
        }
    }

    /// <summary>
    /// Names the real cause if the framing's own bytes show that all records have a length that the layout has not.
    /// </summary>
    private string? DescribeMismatch(in Block block, int index)
    {
        int length = block.FrameOf(index).Characters;
        bool isTypical = _rules.EvidentLength == length || (form.IsFramingEvident && form.Variant.Traits.StatesLength);
        if (!isTypical || form.SuggestedLayout is not null)
        {
            return null;
        }

        int expected = OwnLength.Nearest(block.Records[index], length, _rules);
        bool mayBeTrimmed = form.Layout.IsDtcFunction && length < expected;
        if (length == expected || mayBeTrimmed)
        {
            return null;
        }

        string subject = _rules.EvidentLength == length ? "The records have" : "The record has";
        return $"{subject} {MessageText.Count(length, "byte")}, and the {form.Layout.Schema.Noun} {expected}.";
    }

    private string? LikelyCause(in Block block, int index)
    {
        if (
            (form.Layout.IsDtcFunction || form.Shape is not null)
            && _anyControl.ShapeOf(block.Records[index]) is { } shape
        )
        {
            return $"The record looks like a header or trailer of {shape.Envelope}, "
                + $"but the file is read with the envelope {form.Envelope}.";
        }

        if (form.SuggestedLayout is not null)
        {
            return $"The records read as {form.SuggestedLayout.Name}, so this is probably another function's file.";
        }

        if (block.MayBeTruncated)
        {
            return "The line has no line end, so the transfer was probably cut short.";
        }

        Frame frame = block.FrameOf(index);
        return form.Variant switch
        {
            FixedVariant when block.FollowsUnreadUtf8 => UnreadUtf8,
            LinesVariant when frame.Length == block.CommonLineLength && frame.Characters < frame.Length => CountsBytes,
            FixedVariant => CauseInFixed(window.Buffer.AsSpan(frame.Start, window.End - frame.Start), frame.Length),
            LinesVariant => CauseInLines(block.Records[index], frame.Characters, block),
            _ => null,
        };
    }

    /// <summary>Finds where the next valid record begins, which shows whether a byte was lost or added.</summary>
    private string? CauseInFixed(ReadOnlySpan<byte> ahead, int stride)
    {
        if (RecordBeginsAt(ahead, stride))
        {
            return null;
        }

        if (RecordBeginsAt(ahead, stride - 1))
        {
            return "The next record begins one byte early: "
                + "this record or one before it is one byte shorter than its neighbours.";
        }

        if (RecordBeginsAt(ahead, stride + 1))
        {
            return "The next record begins one byte late: "
                + "this record or one before it is one byte longer than its neighbours.";
        }

        bool beginsInPadding =
            form.Shape is null && ahead.Length > stride && form.Encoding.IsBlank(ahead[..Math.Min(stride, 8)]);
        return beginsInPadding ? "If the records are padded to a greater length, give that length." : null;
    }

    private string? CauseInLines(ReadOnlySpan<byte> line, int length, in Block block)
    {
        int? commonLength = block.CommonLineLength;
        if (line.IndexOf(form.Encoding.ToByte('\t')) >= 0)
        {
            return "The line has a tab in it: an editor probably put tabs in place of blanks.";
        }

        if (length >= 2 * (commonLength ?? block.RecordLength))
        {
            return "A line end was probably lost.";
        }

        int ownLength = OwnLength.Nearest(line, length, _rules);
        if (commonLength is not null && ownLength < _rules.RecordLength)
        {
            return length == ownLength
                ? null
                : $"A record of its type has {ownLength}, so the line was probably edited or damaged.";
        }

        if (commonLength is null || length == commonLength)
        {
            return null;
        }

        string difference = MessageText.Count(Math.Abs(length - commonLength.Value), "byte");
        string direction = length > commonLength ? "longer" : "shorter";
        return $"The line is {difference} {direction} than its neighbours, so it was probably edited or damaged.";
    }

    private bool RecordBeginsAt(ReadOnlySpan<byte> bytes, int index) =>
        index <= bytes.Length && (_rules.Controls.IsControl(bytes[index..]) || _rules.IsValid(bytes[index..]));
}
