namespace Dtc.CcfRecords;

/// <summary>Makes a layout that checks no value, for a file whose envelope alone is to be checked.</summary>
internal static class UnknownFunction
{
    /// <summary>The record lengths that a header may mean, the least first. A text-mode transfer may have translated a binary one.</summary>
    public static IEnumerable<int> LengthsIn(FoundHeader header, RecordLayout? known, int? given)
    {
        int? stated = ControlDecoder.LengthIn(header.Shape, header.Bytes, header.Encoding, layout: null);
        byte[] bytes = [(byte)(stated.GetValueOrDefault() >> 8), (byte)stated.GetValueOrDefault()];
        TextModeTransfer.Undo(bytes);
        int? restored =
            header.Shape == EnvelopeShape.Ccf && !header.Encoding.IsEbcdic
                ? (int)BinaryInteger.ReadUnsigned(bytes)
                : null;
        int?[] lengths =
            stated is null || (known is not null && restored is not null)
                ? [known?.RecordLength ?? given]
                : [stated, restored];
        return lengths
            .OfType<int>()
            .Where(length => length is >= 1 and <= RecordLimits.MaxLength)
            .Distinct()
            .OrderBy(length => length);
    }

    /// <summary>All is text, but for the binary bytes of a function that is known, in which a line-end byte is data.</summary>
    public static RecordLayout LayoutOf(FoundHeader header, int length, RecordLayout? known)
    {
        List<LayoutField> fields = [];
        int next = 1;
        void AddText(int end)
        {
            fields.AddRange(
                end > next ? [new($"Position{next}", next, end - next, new TextFieldCodec(Storage.String))] : []
            );
        }

        foreach (LayoutField field in known?.RecordLength <= length ? known.Schema.FieldsOf(-1) : [])
        {
            if ((field.Codec.IsBinary || field.TextCondition is not null) && field.Position >= Math.Max(next, 2))
            {
                AddText(field.Position);
                fields.Add(new("", field.Position, field.Length, new BinaryFillerCodec()));
                next = field.End + 1;
            }
        }

        AddText(length + 1);
        LayoutOptions options = new();
        Array.ForEach([.. known?.DataTypes ?? [header.Name]], options.DataTypes.Add);

        // Nothing says which bytes are confidential.
        fields.ForEach(field => options.Confidential.Add(field.Name));
        return new SchemaLayout(
            new(
                known?.Name ?? header.Name,
                length,
                "Only the envelope and the lengths are checked",
                [.. fields],
                options
            )
        );
    }
}
