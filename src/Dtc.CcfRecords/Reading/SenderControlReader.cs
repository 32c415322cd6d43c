namespace Dtc.CcfRecords;

/// <summary>Reads the sender's header and trailer of a layout of version 1, which are no rows.</summary>
internal sealed class SenderControlReader(LayoutSchema schema, CcfEncoding encoding)
{
    public IReadOnlyDictionary<string, object?>? Header { get; private set; }

    public IReadOnlyDictionary<string, object?>? Trailer { get; private set; }

    /// <summary>Keeps the values of one of the two. A bad one is an error of the file.</summary>
    [MethodImpl(NoInlining)]
    public CcfDiagnostic? Read(in RecordShape shape, bool isShifted, long offset)
    {
        bool isHeader = shape.TypeName == schema.SenderEnvelope!.Header;
        string control = isHeader ? "header" : "trailer";
        List<FieldReading> readings = RecordDecoder.Inspect(schema, shape.Bytes, encoding);
        if (readings.Find(reading => reading.Problem is not null) is { } bad)
        {
            long fieldOffset = offset + bad.Position - 1;
            string place = RecordMessages.Place(
                $"The {control}",
                new(CcfCode.InvalidHeader, bad.Field.Name, bad.Position),
                fieldOffset
            );
            string message = $"{place}: {bad.Problem} It was cut, damaged or edited on its way.";
            return CcfDiagnostic.Error(CcfCode.InvalidHeader, message, fieldOffset, bad.Field.Name);
        }

        if (isShifted)
        {
            string message =
                $"The {control} at file offset {offset} has gained or lost bytes, so its columns may be shifted.";
            return CcfDiagnostic.Error(CcfCode.InvalidHeader, message, offset);
        }

        Dictionary<string, object?> values = readings
            .Where(reading => reading.Field.Codec.HasValue)
            .ToDictionary(reading => reading.Field.Name, reading => reading.Value);
        if (isHeader)
        {
            Header = values;
        }
        else
        {
            Trailer = values;
        }

        return null;
    }
}
