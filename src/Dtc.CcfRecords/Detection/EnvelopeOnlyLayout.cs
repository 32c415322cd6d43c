namespace Dtc.CcfRecords;

/// <summary>
/// Makes a placeholder layout that accepts any record of the right length. With it, the ordinary reader can check the
/// envelope of a file whose fields are unknown or of no interest.
/// </summary>
internal static class EnvelopeOnlyLayout
{
    /// <summary>The record lengths that a header may mean, in ascending order.</summary>
    public static IEnumerable<int> PossibleLengths(FoundHeader header, RecordLayout? knownLayout, int? givenLength)
    {
        int? statedLength = ControlDecoder.LengthIn(header.Shape, header.Bytes, header.Encoding, layout: null);

        // A CCF header states the length in binary, so a text-mode transfer to ASCII may have changed it.
        bool mayBeTranslated = header.Shape == EnvelopeShape.Ccf && !header.Encoding.IsEbcdic;
        int?[] lengths;
        if (statedLength is null || (mayBeTranslated && knownLayout is not null))
        {
            lengths = [knownLayout?.RecordLength ?? givenLength];
        }
        else if (mayBeTranslated)
        {
            lengths = [statedLength, UndoTranslation(statedLength.Value)];
        }
        else
        {
            lengths = [statedLength];
        }

        return lengths
            .OfType<int>()
            .Where(length => length is >= 1 and <= RecordLimits.MaxLength)
            .Distinct()
            .OrderBy(length => length);
    }

    public static RecordLayout Create(FoundHeader header, int length, RecordLayout? knownLayout)
    {
        List<LayoutField> fields = CreateFields(length, knownLayout);
        LayoutOptions options = new();
        foreach (string dataType in knownLayout?.DataTypes ?? [header.Name])
        {
            options.DataTypes.Add(dataType);
        }

        // Any of the bytes may be confidential, so messages must show none.
        foreach (LayoutField field in fields)
        {
            options.Confidential.Add(field.Name);
        }

        string name = knownLayout?.Name ?? header.Name;
        LayoutSchema schema = new(name, length, "Only the envelope and the lengths are checked", [.. fields], options);
        return new SchemaLayout(schema);
    }

    private static int UndoTranslation(int length)
    {
        byte[] bytes = [(byte)(length >> 8), (byte)length];
        TextModeTransfer.Undo(bytes);
        return (int)BinaryInteger.ReadUnsigned(bytes);
    }

    /// <summary>
    /// Covers the record with text fields. The binary fields of a known layout become binary filler, so that framing
    /// does not take their bytes for line ends.
    /// </summary>
    private static List<LayoutField> CreateFields(int length, RecordLayout? knownLayout)
    {
        List<LayoutField> fields = [];
        int nextPosition = 1;
        void AddTextBefore(int position)
        {
            if (position > nextPosition)
            {
                TextFieldCodec codec = new(Storage.String);
                fields.Add(new($"Position{nextPosition}", nextPosition, position - nextPosition, codec));
            }
        }

        if (knownLayout is not null && knownLayout.RecordLength <= length)
        {
            foreach (LayoutField field in knownLayout.Schema.FieldsOf(-1))
            {
                // Position 1 is always text, so that the layout has at least one field that is not filler.
                bool mayBeBinary = field.MayBeBinary;
                if (mayBeBinary && field.Position >= Math.Max(nextPosition, 2))
                {
                    AddTextBefore(field.Position);
                    fields.Add(new("", field.Position, field.Length, new BinaryFillerCodec()));
                    nextPosition = field.End + 1;
                }
            }
        }

        AddTextBefore(length + 1);
        return fields;
    }
}
