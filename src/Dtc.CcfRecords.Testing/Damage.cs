namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Damages a valid file as a failed transfer would, so that you can test your error handling. Each method returns a new
/// array.
/// </summary>
public static class Damage
{
    /// <summary>A transfer that stops in the middle of the middle record.</summary>
    /// <param name="file">A valid file with at least one record.</param>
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
        (int start, int length, FramingTraits framing) = MiddleRecord(file, layout);
        byte[] bytes = [.. file];
        int rdwLength = framing is { StatesLength: true, HasSeparators: true } ? RdwVariant.RdwLength : 0;
        int blockStart = 0;
        while (framing.HasBlocks && blockStart < start)
        {
            int statedLength = (file[blockStart] << 8) | file[blockStart + 1];
            int blockEnd = blockStart + Math.Max(statedLength, rdwLength);
            int dataLength = blockEnd - blockStart - rdwLength;
            if (blockEnd > start)
            {
                // Shorten the block that holds the record, so that only the record count shows the loss.
                dataLength -= rdwLength + length;
            }

            RdwVariant.WriteRdw(bytes.AsSpan(blockStart), dataLength);
            blockStart = blockEnd;
        }

        return [.. bytes.AsSpan(0, start - rdwLength), .. bytes.AsSpan(start + length)];
    }

    /// <summary>
    /// A transfer of an EBCDIC file in text mode. It translates text correctly, but corrupts packed numbers, binary
    /// numbers and RDWs.
    /// </summary>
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
    private static (int Start, int Length, FramingTraits Framing) MiddleRecord(byte[] file, RecordLayout? layout)
    {
        ArgumentNullException.ThrowIfNull(file);
        using CcfFileReader reader = layout is null
            ? CcfFile.Open(file)
            : CcfFile.Open(file, layout.WithRows(LayoutSchema.AllRows));
        List<Frame> frames = [];
        while (reader.Read())
        {
            frames.Add(reader.Cursor.CurrentFrame with { Start = (int)reader.CurrentOffset });
        }

        if (frames.Count == 0 || GzipInput.Begins(file))
        {
            throw new ArgumentException("The file has no record, or is compressed.", nameof(file));
        }

        Frame middle = frames[frames.Count / 2];
        FramingTraits framing = FramingTraits.Of(reader.Framing);
        int length = framing.StatesLength ? middle.Length : middle.Consumed;
        return (middle.Start, length, framing);
    }
}
