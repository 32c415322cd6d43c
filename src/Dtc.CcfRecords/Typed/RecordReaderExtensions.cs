namespace Dtc.CcfRecords;

/// <summary>Reads one record, or throws.</summary>
public static class RecordReaderExtensions
{
    /// <summary>Decodes one record from its bytes.</summary>
    /// <exception cref="CcfFormatException">The record is bad or too short.</exception>
    public static T Read<T>(this IRecordReader<T> reader, ReadOnlySpan<byte> record, CcfEncoding encoding)
    {
        ArgumentNullException.ThrowIfNull(reader);
        if (!reader.TryRead(record, encoding, out T value, out RecordError error))
        {
            throw CreateException(reader, error, record, encoding);
        }

        return value;
    }

    /// <summary>Decodes one record from a line of text, which is padded with blanks first.</summary>
    /// <exception cref="CcfFormatException">The record is bad, or something other than blanks follows it.</exception>
    public static T Read<T>(this IRecordReader<T> reader, string line)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(line);
        int invalidIndex = CcfEncoding.IndexBeyondLatin1(line.AsSpan());
        if (invalidIndex >= 0)
        {
            RecordError error = new(CcfCode.InvalidCharacter, FieldNameAt(reader, invalidIndex), invalidIndex + 1);
            throw CreateException(reader, error, RecordMessages.BeyondLatin1(line[invalidIndex]));
        }

        byte[] record = CcfEncoding.Ascii.GetBytes(line.TrimEnd(' ').PadRight(reader.RecordLength));
        if (record.Length != reader.RecordLength)
        {
            RecordError error = new(CcfCode.WrongRecordLength, null, reader.RecordLength + 1);
            throw CreateException(reader, error, record, CcfEncoding.Ascii);
        }

        return reader.Read(record, CcfEncoding.Ascii);
    }

    private static string? FieldNameAt<T>(IRecordReader<T> reader, int index)
    {
        if (reader is not RecordLayout layout)
        {
            return null;
        }

        RecordShape shape = new(layout.Schema, [], CcfEncoding.Ascii, stackalloc int[layout.Schema.Tables.Length]);
        return shape.FieldAt(index)?.Name;
    }

    private static CcfFormatException CreateException<T>(
        IRecordReader<T> reader,
        RecordError error,
        ReadOnlySpan<byte> record,
        CcfEncoding encoding
    )
    {
        LayoutSchema? schema = (reader as RecordLayout)?.Schema;
        string description = RecordMessages.Describe(schema, reader.RecordLength, error, record, encoding);
        return CreateException(reader, error, description);
    }

    private static CcfFormatException CreateException<T>(IRecordReader<T> reader, RecordError error, string description)
    {
        string name = (reader as RecordLayout)?.Name ?? typeof(T).Name;
        string place = RecordMessages.Place($"{name} record", error, fileOffset: null);
        return new(CcfDiagnostic.Error(error.Code, $"{place}: {description}", error.Position - 1, error.Field));
    }
}
