namespace Dtc.CcfRecords.Testing;

/// <summary>Does to a good file what transfers do, so that you can test your error handling. Each method returns a new array.</summary>
public static class Damage
{
    /// <summary>A transfer that stops in the middle of the middle record.</summary>
    /// <param name="file">A good file with at least one record.</param>
    /// <param name="layout">Its layout, unless its header names a built-in one.</param>
    public static byte[] Cut(byte[] file, RecordLayout? layout = null)
    {
        (int start, int length, _) = MiddleRecord(file, layout);
        return file.AsSpan(0, start + Math.Max(length / 2, 1)).ToArray();
    }

    /// <summary>A transfer that loses the middle record. Header and trailer stay as they are.</summary>
    /// <inheritdoc cref="Cut" path="/param"/>
    public static byte[] DropRecord(byte[] file, RecordLayout? layout = null)
    {
        (int start, int length, CcfFraming framing) = MiddleRecord(file, layout);
        byte[] bytes = [.. file];
        int word = framing is CcfFraming.Rdw or CcfFraming.Blocked ? RdwVariant.RdwLength : 0;
        for (int block = 0, end; framing == CcfFraming.Blocked && block < start; block = end)
        {
            // The record's block gets shorter, so that only the count shows the loss.
            end = block + Math.Max((file[block] << 8) | file[block + 1], word);
            RdwVariant.WriteRdw(bytes.AsSpan(block), end - block - word - (end > start ? word + length : 0));
        }

        return [.. bytes.AsSpan(0, start - word), .. bytes.AsSpan(start + length)];
    }

    /// <summary>An EBCDIC file that is fetched in text mode. That changes packed and binary numbers and descriptor words, and leaves text as it should be.</summary>
    public static byte[] TranslateAsText(byte[] file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return CcfEncoding.Ascii.GetBytes(CcfEncoding.Ebcdic037.GetString(file));
    }

    /// <summary>A transfer that is retried and appends the file to itself.</summary>
    public static byte[] AppendTwice(byte[] file)
    {
        ArgumentNullException.ThrowIfNull(file);
        return [.. file, .. file];
    }

    /// <summary>Where the record begins, and its length with any line end.</summary>
    private static (int Start, int Length, CcfFraming Framing) MiddleRecord(byte[] file, RecordLayout? layout)
    {
        ArgumentNullException.ThrowIfNull(file);
        using CcfFileReader reader = layout is null ? CcfFile.Open(file) : CcfFile.Open(file, layout);
        List<Frame> frames = [];
        while (reader.Read())
        {
            frames.Add(reader.Cursor.CurrentFrame with { Start = (int)reader.CurrentOffset });
        }

        Frame middle =
            frames.Count > 0 && !GzipInput.Begins(file)
                ? frames[frames.Count / 2]
                : throw new ArgumentException("The file has no record, or is packed.", nameof(file));
        return (middle.Start, reader.Framing == CcfFraming.Lines ? middle.Consumed : middle.Length, reader.Framing);
    }
}
