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

    /// <summary>A bad value in one field, of the middle one of the records that have the field.</summary>
    /// <param name="file">A valid file with one byte for each character.</param>
    /// <param name="field">The field's name.</param>
    /// <param name="layout">Its layout, unless its header names a built-in one.</param>
    /// <exception cref="ArgumentException">No record has the field, or it takes any bytes, as text does.</exception>
    public static byte[] SpoilField(byte[] file, string field, RecordLayout? layout = null)
    {
        ArgumentNullException.ThrowIfNull(file);
        FileParts cut = new(file, layout?.WithRows(LayoutSchema.AllRows), new());
        List<(int Start, LayoutField Field)> places = [];
        foreach (FilePart part in cut.Parts.Where(part => part.Schema is not null && !GzipInput.Begins(file)))
        {
            RecordShape shape = new(part.Schema!, part.Bytes, cut.Encoding, new int[part.Schema!.Tables.Length]);
            LayoutField? found = Array.Find(shape.Fields, one =>
                one.Name.Equals(field, StringComparison.OrdinalIgnoreCase)
            );
            if (found is not null && shape.OffsetOf(found) is >= 0 and int offset && offset < part.Length)
            {
                places.Add((part.Start + offset, found));
            }
        }

        if (places.Count == 0)
        {
            throw new ArgumentException($"No record has a field {field}, or the file is compressed.", nameof(field));
        }

        // The first is a character that no number or date has, and the others are no digits of a packed number.
        (int start, LayoutField spoiled) = places[places.Count / 2];
        foreach (byte bad in new byte[] { cut.Encoding.ToByte('?'), 0xAA, 0x01 })
        {
            byte[] bytes = [.. file, .. Enumerable.Repeat(cut.Encoding.Blank, spoiled.Length)];
            bytes[start] = bad;
            if (spoiled.Decode(bytes.AsSpan(start, spoiled.Length), cut.Encoding, cell: null) != CcfCode.None)
            {
                return bytes.AsSpan(0, file.Length).ToArray();
            }
        }

        throw new ArgumentException($"{spoiled.Name} is {spoiled.Format}, which takes any bytes.", nameof(field));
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
