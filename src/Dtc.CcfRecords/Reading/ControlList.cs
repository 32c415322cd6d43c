namespace Dtc.CcfRecords;

/// <summary>Says which controls a file has, so that a verdict can say what it rests on.</summary>
internal static class ControlList
{
    /// <summary>Once the file has been read to its end, the checks that could not be made are left out.</summary>
    public static List<string> Describe(RecordCursor cursor, IReadOnlyList<ControlRecord> headers)
    {
        FileForm form = cursor.Form;
        List<string> controls = [];
        if (form.Shape is not null)
        {
            controls.Add(form.Shape.HasTrailer ? "header and trailer" : "header");
        }

        if (HasDtcCounts(headers))
        {
            controls.Add("record count");
        }

        if (form.Layout.Schema.SenderEnvelope is { } sender)
        {
            controls.AddRange(
                new[] { sender.Header, sender.Trailer }.OfType<string>().Select(type => $"{type} record")
            );
            controls.AddRange(
                sender
                    .Totals.Select(total =>
                        total.Summed is null
                            ? $"count in {total.Field.Name}"
                            : $"sum of {total.Summed} in {total.Field.Name}"
                    )
                    .Distinct()
            );
        }

        if (form.Layout.Schema is { Structure: { } structure } schema)
        {
            controls.AddRange(structure.HasOrder && schema.SenderEnvelope is null ? ["order of records"] : []);
            controls.AddRange(
                structure
                    .Checks.Where(check => !check.IsOfSenderEnvelope)
                    .Where(check => !cursor.IsComplete || cursor.Structure!.TallyOf(check).WasChecked)
                    .Select(check => $"{check.Subject} in {check.Definition.Field}")
                    .Distinct()
            );
        }

        return controls;
    }

    public static bool CountsRecords(RecordCursor cursor, IReadOnlyList<ControlRecord> headers) =>
        HasDtcCounts(headers)
        || cursor.Schema.Structure?.DetectsLostRecords(check => !cursor.Structure!.TallyOf(check).HadGroupWithoutValue)
            == true;

    private static bool HasDtcCounts(IReadOnlyList<ControlRecord> headers) =>
        headers.Count > 0 && headers.All(header => header.RecordCount is not null);
}
