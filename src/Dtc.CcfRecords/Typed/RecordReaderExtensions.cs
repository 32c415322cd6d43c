namespace Dtc.CcfRecords;

/// <summary>Reads one record, or throws.</summary>
public static class RecordReaderExtensions
{
    /// <summary>Decodes one record from its bytes.</summary>
    /// <exception cref="CcfFormatException">The record is bad or too short.</exception>
    public static T Read<T>(this IRecordReader<T> reader, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return reader.TryRead(record, encoding, out T value, out RecordError error)
            ? value
            : throw Bad(reader, error, record, encoding);
    }

    /// <summary>Decodes one record from a line of text, which is padded with blanks first.</summary>
    /// <exception cref="CcfFormatException">The record is bad, or something other than blanks follows it.</exception>
    public static T Read<T>(this IRecordReader<T> reader, string line)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(line);
        if (CcfEncoding.IndexBeyondLatin1(line.AsSpan()) is >= 0 and int index)
        {
            string? field = reader is RecordLayout layout
                ? new RecordShape(layout.Schema, [], CcfEncoding.Ascii, stackalloc int[layout.Schema.Tables.Length])
                    .FieldAt(index)
                    ?.Name
                : null;
            throw Bad(
                reader,
                new(CcfCode.InvalidCharacter, field, index + 1),
                RecordMessages.BeyondLatin1(line[index])
            );
        }

        byte[] record = CcfEncoding.Ascii.GetBytes(line.TrimEnd(' ').PadRight(reader.RecordLength));
        return record.Length == reader.RecordLength
            ? reader.Read(record, CcfEncoding.Ascii)
            : throw Bad(
                reader,
                new(CcfCode.WrongRecordLength, null, reader.RecordLength + 1),
                record,
                CcfEncoding.Ascii
            );
    }

    private static CcfFormatException Bad<T>(
        IRecordReader<T> reader,
        RecordError error,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding
    ) =>
        Bad(
            reader,
            error,
            RecordMessages.Describe((reader as RecordLayout)?.Schema, reader.RecordLength, error, record, encoding)
        );

    private static CcfFormatException Bad<T>(IRecordReader<T> reader, RecordError error, string finding)
    {
        string place = RecordMessages.Place(
            $"{(reader as RecordLayout)?.Name ?? typeof(T).Name} record",
            error,
            fileOffset: null
        );
        return new(CcfDiagnostic.Error(error.Code, $"{place}: {finding}", error.Position - 1, error.Field));
    }
}
