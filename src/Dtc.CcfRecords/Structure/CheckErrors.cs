namespace Dtc.CcfRecords;

/// <summary>The errors of checks that fail. None shows a value of a check that has a confidential field.</summary>
internal static class CheckErrors
{
    public static CcfDiagnostic WrongTotal(LayoutSchema schema, Tally tally, StatedTotal stated, OpenGroup group)
    {
        ControlCheck check = tally.Check;
        FieldPlace place = stated.Place;
        bool isCount = check.Kind == CheckKind.Count;
        CcfCode code = isCount ? CcfCode.CountMismatch : CcfCode.TotalMismatch;
        string values = check.IsConfidential
            ? "differs"
            : $"is {MessageText.Value(stated.Value)}, but the records give {tally.Computed}";
        string cause = isCount
            ? "Records were lost or repeated."
            : "A value was changed on its way, or a record replaced.";
        if (!check.IsOfSenderEnvelope)
        {
            return Create(schema, code, place, $"the {check.Subject}{Inside(group)} {values}. {cause}");
        }

        string control = schema.NameOfType(place.Type) == schema.SenderEnvelope!.Header ? "header" : "trailer";
        string message =
            $"The {control}'s {check.Subject} ({place.Field.Name}, file offset {place.Offset}) {values}. {cause}";
        return CcfDiagnostic.Error(code, message, place.Offset, place.Field.Name);
    }

    public static CcfDiagnostic WrongSequence(
        LayoutSchema schema,
        Tally tally,
        decimal found,
        FieldPlace place,
        OpenGroup group
    )
    {
        string values = tally.Check.IsConfidential
            ? "is not the next"
            : $"is {MessageText.Value(found)}, but {MessageText.Value(tally.NextInSequence)} is next";
        string cause =
            found > tally.NextInSequence
                ? "Records before it were probably lost or moved."
                : "Records were probably repeated or moved.";
        return Create(schema, CcfCode.SequenceMismatch, place, $"the sequence number{Inside(group)} {values}. {cause}");
    }

    public static CcfDiagnostic NotSame(LayoutSchema schema, Tally tally, Cell found, FieldPlace place, OpenGroup group)
    {
        string first = tally.First.Record == 0 ? "the header" : $"record {tally.First.Record}";
        string values = tally.Check.IsConfidential
            ? $"differs from that of {first}"
            : $"is {MessageText.Value(found.GetValue(place.Field.Codec))}, but {first} has "
                + $"{MessageText.Value(tally.First.Decode()!.GetValue(tally.First.Field!.Codec))}";
        string text =
            $"the value must stay the same{Inside(group)}. It {values}. Records were probably lost or "
            + "moved, or pieces of two files joined.";
        return Create(schema, CcfCode.TrailerMismatch, place, text);
    }

    private static string Inside(OpenGroup group) =>
        group.Group.Name == RecordGroup.FileName ? " in the file" : OrderErrors.Inside(group);

    private static CcfDiagnostic Create(LayoutSchema schema, CcfCode code, FieldPlace place, string text)
    {
        long? number = place.Record == 0 ? null : place.Record;
        string record = number is null ? $"{schema.NameOfType(place.Type)} record" : $"record {number}";
        string message = $"{schema.Name} {record}, {place.Field.Name} (file offset {place.Offset}): {text}";
        return new(CcfSeverity.Error, code, message, number, place.Offset, place.Field.Name);
    }
}
