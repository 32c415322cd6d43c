namespace Dtc.CcfRecords;

/// <summary>
/// The errors of a record that has no place, and of a file that ends too early. A layout with a <c>Header</c> or a
/// <c>Trailer</c> has codes of its own for them.
/// </summary>
internal static class OrderErrors
{
    private const string CutShort = "The transfer was probably cut short, or has not finished yet.";

    public static CcfDiagnostic OutOfOrder(
        LayoutSchema schema,
        OrderMatcher order,
        int type,
        int lastType,
        long number,
        long offset
    )
    {
        if (order.IsFinished)
        {
            return AfterEnd(schema, offset);
        }

        if (schema.SenderEnvelope is { } envelope)
        {
            return lastType < 0 ? NoHeader(schema, offset) : SecondHeader(envelope, offset);
        }

        string after =
            lastType < 0
                ? "at the start of the file"
                : $"after {schema.NameOfType(lastType)}{Inside(order.ListOpen()[^1])}";
        string cause =
            lastType < 0
                ? "The file's start was lost, or it is another kind of file."
                : "A record was probably lost, repeated or moved.";
        string message =
            $"{schema.Name} record {number} (file offset {offset}) is of type {schema.NameOfType(type)}, "
            + $"but {after} only {ListNext(schema, order)} can come. {cause}";
        return new(CcfSeverity.Error, CcfCode.RecordOutOfOrder, message, number, offset);
    }

    public static CcfDiagnostic AfterEnd(LayoutSchema schema, long offset)
    {
        bool hasTrailer = schema.SenderEnvelope is not null;
        string last = hasTrailer ? "trailer" : $"last item, {schema.Structure!.File.Items[^1].Text}";
        string message =
            $"The file goes on after its {last}, at file offset {offset}. "
            + (hasTrailer ? "" : "Only its end can come there. ")
            + "Something was appended to it, or it was written over a longer file.";
        return CcfDiagnostic.Error(hasTrailer ? CcfCode.DataAfterTrailer : CcfCode.RecordOutOfOrder, message, offset);
    }

    public static CcfDiagnostic EndsEarly(LayoutSchema schema, OrderMatcher order, OpenGroup incomplete, long offset)
    {
        if (schema.SenderEnvelope?.Header is not null && incomplete.Position == RecordGroup.Start)
        {
            return NoHeader(schema, offset);
        }

        string missing = schema.SenderEnvelope is null
            ? $"{Inside(incomplete)}, where {ListNext(schema, order)} must come"
            : " with no trailer";
        return CcfDiagnostic.Error(
            CcfCode.MissingTrailer,
            $"The file ends at file offset {offset}{missing}. {CutShort}",
            offset
        );
    }

    public static CcfDiagnostic NoHeader(LayoutSchema schema, long offset) =>
        CcfDiagnostic.Error(
            CcfCode.InvalidHeader,
            $"The file does not begin with the header of {schema.Name}. Its start was lost, or it is another kind of file.",
            offset
        );

    /// <summary>Names a group and where it began, to follow other words. It is empty for the file.</summary>
    public static string Inside(OpenGroup open) =>
        open.Group.Name == RecordGroup.FileName
            ? ""
            : $" in the {open.Group.Name} that began at record {open.FirstNumber}";

    public static string ListNext(LayoutSchema schema, OrderMatcher order)
    {
        IEnumerable<string?> names = order.NextTypes.Select(schema.NameOfType).Distinct();
        return string.Join(" or ", order.Incomplete is null ? names.Append("the end of the file") : names);
    }

    private static CcfDiagnostic SecondHeader(SenderEnvelope envelope, long offset) =>
        CcfDiagnostic.Error(
            envelope.Trailer is null ? CcfCode.InvalidHeader : CcfCode.MissingTrailer,
            $"Another header stands at file offset {offset}. "
                + "A transfer was probably cut short and then started again into the same file.",
            offset
        );
}
