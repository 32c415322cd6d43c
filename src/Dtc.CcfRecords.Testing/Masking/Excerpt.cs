namespace Dtc.CcfRecords.Testing;

/// <summary>Makes a file of one record and those that must surround it. Its counts are those of the new file.</summary>
internal static class Excerpt
{
    /// <exception cref="ArgumentException">The file has no such record.</exception>
    public static byte[] Of(byte[] file, FileParts cut, long number)
    {
        FileForm form = cut.Form
            ?? throw new ArgumentException("The file cannot be cut into records, so none can be picked.");
        LayoutSchema schema = form.Layout.Schema;
        bool IsNumbered(FilePart part) =>
            part.Schema is not null
            && !schema.IsSkipped(part.TypeIn(form.Encoding))
            && schema.SenderEnvelope?.IsControl(schema.NameOfType(part.TypeIn(form.Encoding))) != true;

        FilePart[] numbered = [.. cut.Parts.Where(IsNumbered)];
        FilePart chosen =
            number >= 1 && number <= numbered.Length
                ? numbered[number - 1]
                : throw new ArgumentException(
                    $"There is no record {number}: the file has {MessageText.Count(numbered.Length, "record")}."
                );

        int index = cut.Parts.IndexOf(chosen);
        int first = cut.Parts.FindLastIndex(index, part => part.Schema is null) + 1;
        List<FilePart> records = [.. cut.Parts.Skip(first).TakeWhile(part => part.Schema is not null)];
        FilePart? header = cut.Parts.ElementAtOrDefault(first - 1);
        FilePart? trailer = form.Shape?.HasTrailer == true ? cut.Parts.ElementAtOrDefault(first + records.Count) : null;
        records = Surrounding(chosen, records, schema, form.Encoding);
        if (schema.Structure is not null)
        {
            new ControlRepair(schema, form.Encoding, records).TryRepair(wrongSums: [], mendsCounts: true);
        }

        using MemoryStream output = new();
        foreach (FilePart part in records.Prepend(header).Append(trailer).OfType<FilePart>())
        {
            byte[] bytes =
                part.Bytes.Length < part.Length || part.IsShifted
                    ? file.AsSpan(part.Start, part.Length).ToArray()
                    : part.Bytes.AsSpan(0, part.Length).ToArray();
            if (
                part.Schema is null
                && form.Shape!.Field(nameof(ControlRecord.RecordCount)) is { } count
                && count.End <= bytes.Length
            )
            {
                count.Codec.Encode(
                    new() { Value = new(records.Count) },
                    bytes.AsSpan(count.Offset, count.Length),
                    form.Encoding
                );
            }

            Write(file, part, bytes, form, output);
        }

        return output.ToArray();
    }

    private static void Write(byte[] file, FilePart part, byte[] bytes, FileForm form, MemoryStream output)
    {
        if (form.Variant.Traits.HasBlocks)
        {
            bytes = new FrameWriter(CcfFraming.Blocked, []).FrameAlone(bytes);
            output.Write(bytes, 0, bytes.Length);
            return;
        }

        int rdwLength = form.Variant is RdwVariant ? RdwVariant.RdwLength : 0;
        output.Write(file, part.Start - rdwLength, rdwLength);
        output.Write(bytes, 0, bytes.Length);
        output.Write(file, part.Start + part.Length, part.End - part.Start - part.Length);
    }

    /// <summary>
    /// In each group, only the first of a required item is kept, or the one that holds the chosen record.
    /// </summary>
    private static List<FilePart> Surrounding(
        FilePart chosen,
        List<FilePart> records,
        LayoutSchema schema,
        CcfEncoding encoding
    )
    {
        Dictionary<FilePart, OpenGroup[]> paths = [];
        OrderMatcher? order = schema.Structure is { HasOrder: true } structure ? new(structure) : null;
        for (int i = 0; i < records.Count && order is not null; i++)
        {
            int type = schema.StructureTypeOf(records[i].TypeIn(encoding));
            if (type >= 0 && order.TryTake(type, i + 1))
            {
                // The record stands last as if it were a group, so that every level has something that its item took.
                paths[records[i]] = [.. order.ListOpen(), new(schema.Structure!.File, Position: 0, i + 1)];
            }
        }

        static (int Depth, long Group, int Item) ItemAt(OpenGroup[] path, int depth) =>
            (depth, path[depth].FirstNumber, path[depth].Position);

        Dictionary<(int, long, int), long> keptOfItem = [];
        bool IsKept(FilePart record)
        {
            if (!paths.TryGetValue(record, out OpenGroup[]? path))
            {
                int type = record.TypeIn(encoding);
                return record == chosen
                    || (schema.Types.Length > 0 && type >= 0 && schema.Types[type].Place != RecordPlace.Middle);
            }

            for (int depth = 0; depth < path.Length - 1; depth++)
            {
                bool isWanted = record == chosen || !path[depth].Group.Items[path[depth].Position].IsOptional;
                if (!keptOfItem.ContainsKey(ItemAt(path, depth)) && isWanted)
                {
                    keptOfItem[ItemAt(path, depth)] = path[depth + 1].FirstNumber;
                }

                if (!keptOfItem.TryGetValue(ItemAt(path, depth), out long kept) || kept != path[depth + 1].FirstNumber)
                {
                    return false;
                }
            }

            return true;
        }

        IsKept(chosen);
        return records.FindAll(IsKept);
    }
}
