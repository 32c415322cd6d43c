namespace Dtc.CcfRecords.Testing;

/// <summary>Makes up plausible records for any layout. The same seed gives the same bytes on every runtime.</summary>
public static class TestData
{
    // A fixed day, so that nothing depends on the clock.
    private static readonly DateTime DefaultDate = new(2026, 3, 2);

    /// <summary>Makes up a whole file in memory.</summary>
    /// <param name="layout">The layout of its records.</param>
    /// <param name="count">The number of records. A layout's order may call for a few more or fewer.</param>
    /// <param name="seed">The seed of the random values.</param>
    /// <param name="header">
    /// The header. The records' dates lie near its date, which is 2 March 2026 if it has none.
    /// </param>
    /// <param name="options">The encoding, framing and envelope, as for any writer.</param>
    public static byte[] ToBytes(
        RecordLayout layout,
        int count,
        int seed = 0,
        ControlRecord? header = null,
        CcfWriteOptions? options = null
    )
    {
        using MemoryStream stream = new();
        Write(stream, layout, count, seed, header, options);
        return stream.ToArray();
    }

    /// <summary>Writes the file that <see cref="ToBytes"/> returns to a stream, and leaves the stream open.</summary>
    /// <exception cref="ArgumentException">
    /// No record that fits the layout could be made up, or a total is too large for its field.
    /// </exception>
    public static void Write(
        Stream stream,
        RecordLayout layout,
        int count,
        int seed = 0,
        ControlRecord? header = null,
        CcfWriteOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(layout);
        if (count < 0)
        {
            throw new ArgumentOutOfRangeException(nameof(count), count, "The number cannot be negative.");
        }

        DateTime date = header?.CreationDate ?? DefaultDate;
        RecordMaker maker = new(
            layout.WithRows(LayoutSchema.AllRows).Schema,
            new PlausibleValues(seed, date),
            count,
            date.Date
        );
        options = options?.Copy() ?? new CcfWriteOptions();
        options.LeaveOpen = true;
        maker.AddSenderValues(options.SenderValues);
        ControlRecord datedHeader = header.GetValueOrDefault() with
        {
            CreationDate = date,
            SpoolDate = header?.SpoolDate ?? date,
        };
        using CcfFileWriter writer = CcfFile.Create(stream, layout, datedHeader, options);
        maker.WriteAll(writer);
        writer.Complete();
    }

    /// <summary>
    /// The records of the file that <see cref="ToBytes"/> returns, so that you can change them before writing.
    /// </summary>
    public static IReadOnlyList<T> Records<T>(RecordLayout<T> layout, int count, int seed = 0)
        where T : struct
    {
        CcfWriteOptions form = new() { Envelope = CcfEnvelope.None, Framing = CcfFraming.Rdw };
        byte[] file = ToBytes(layout, count, seed, header: null, form);
        CcfReadOptions readOptions = new()
        {
            Envelope = form.Envelope,
            Framing = form.Framing,
            Encoding = form.Encoding,
        };
        return CcfFile.ReadAll(file, layout, readOptions);
    }
}
