namespace Dtc.CcfRecords;

/// <summary>Records without separators that differ in length. This framing is never guessed.</summary>
internal sealed record VariableVariant() : FramingVariant(CcfFraming.Variable)
{
    public override Framer CreateFramer(RecordRules rules) => new VariableFramer(rules);
}

/// <summary>
/// Splits bytes into records by the length field of each, or else by its type and the counts of its tables.
/// </summary>
internal sealed class VariableFramer(RecordRules rules)
    : Framer((2 * Math.Max(rules.RecordLength, RecordLimits.CardLength)) + 8)
{
    private RecordPlace _place = RecordPlace.First;

    public override Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd)
    {
        if (IsEnd(ahead, isAtEnd))
        {
            return Frame.End;
        }

        FramingError? error = null;
        bool isControl = rules.Controls.IsControl(ahead);
        int length = isControl
            ? Math.Max(rules.Controls.Length, rules.RecordLength)
            : Measure(ahead, _place, out error);

        // The type of the last record may differ, and only its length shows that it is the last.
        if (!isControl && (rules.Schema.Places & RecordPlace.Last) != 0)
        {
            int lastLength = Measure(ahead, _place | RecordPlace.Last, out FramingError? lastError);
            if (lastError is null && lastLength <= ahead.Length && EndsData(ahead[lastLength..], isAtEnd))
            {
                return new Frame(Start: 0, lastLength, Consumed: lastLength);
            }
        }

        if (error is not null)
        {
            return Frame.Failed(error);
        }

        if (length > ahead.Length)
        {
            return isAtEnd ? Frame.Failed(FramingError.EndsInFixedRecord(ahead.Length, length)) : Frame.NeedMore;
        }

        _place = isControl ? _place : RecordPlace.Middle;
        return new Frame(Start: 0, length, Consumed: length);
    }

    public override int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int maxCount) => 0;

    private bool EndsData(ReadOnlySpan<byte> rest, bool isAtEnd) =>
        IsEnd(rest, isAtEnd) || rules.Controls.IsControl(rest);

    private bool IsEnd(ReadOnlySpan<byte> rest, bool isAtEnd) =>
        isAtEnd && LineEnds.WithoutEndMark(rest[LineEnds.LengthAt(rest, rules.Encoding)..]).IsEmpty;

    private int Measure(ReadOnlySpan<byte> ahead, RecordPlace place, out FramingError? error)
    {
        LayoutSchema schema = rules.Schema.At(place);
        RecordShape shape = new(schema, ahead, rules.Encoding, stackalloc int[schema.Tables.Length]);
        error = null;
        if (schema.LengthFieldByType[shape.TypeIndex + 1] is { } field && shape.OffsetOf(field) is >= 0 and int offset)
        {
            int end = offset + field.Length;
            if (end > ahead.Length)
            {
                return end;
            }

            bool isRead = shape.DecodeValue(field, offset, out FieldValue value) == CcfCode.None;
            bool isLength = isRead && value.Number >= end && value.Number <= RecordLimits.MaxLength;
            error = isLength
                ? null
                : FramingError.LengthUnknown(
                    CcfCode.InvalidFraming,
                    $"{field.Name} is not a length from {end} to {RecordLimits.MaxLength}"
                );
            return isLength ? (int)value.Number!.Value : 0;
        }

        if (shape.TypeIndex < 0 && schema.RecordTypes.Length > 0)
        {
            error = FramingError.LengthUnknown(CcfCode.UnknownRecordType, "it is of no listed record type");
        }
        else if (shape.TableWithBadCount is { } table && shape.Locate(table.CountField.End) <= ahead.Length)
        {
            error = FramingError.LengthUnknown(
                CcfCode.InvalidNumber,
                $"{table.CountName} is not a count from 0 to {table.MaxCount}"
            );
        }

        return Math.Max(OwnLength.Exact(schema, shape, rules.IsDtcFunction), 1);
    }
}
