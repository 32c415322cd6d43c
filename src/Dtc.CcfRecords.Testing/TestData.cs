namespace Dtc.CcfRecords.Testing;

/// <summary>Makes up plausible records for any layout. The same seed gives the same bytes on every runtime.</summary>
public static class TestData
{
    // A fixed day, so that nothing depends on the clock.
    private static readonly DateTime DefaultDate = new(2026, 3, 2);

    /// <summary>A whole file in memory.</summary>
    /// <param name="layout">The layout of its records.</param>
    /// <param name="count">How many there are.</param>
    /// <param name="seed">Which made-up file it is.</param>
    /// <param name="header">The header. The records' dates lie near its date, which is 2 March 2026 if it has none.</param>
    /// <param name="options">The form, as for any writer.</param>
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

    /// <summary>Writes the file that <see cref="ToBytes"/> gives to a stream, and leaves that open.</summary>
    /// <exception cref="ArgumentException">No record was found that fits the layout, or a total outgrows its field.</exception>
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
        _ =
            count >= 0
                ? count
                : throw new ArgumentOutOfRangeException(nameof(count), count, "The number cannot be negative.");
        DateTime date = header?.CreationDate ?? DefaultDate;
        RecordMaker maker = new(layout.Schema, new(seed, date));
        options = options?.Copy() ?? new();
        options.LeaveOpen = true;
        maker.AddSenderValues(options.SenderValues);
        using CcfFileWriter writer = CcfFile.Create(
            stream,
            layout,
            header.GetValueOrDefault() with
            {
                CreationDate = date,
                SpoolDate = header?.SpoolDate ?? date,
            },
            options
        );
        for (int i = 0; i < count; i++)
        {
            maker.WriteOne(writer);
        }

        writer.Complete();
    }

    /// <summary>The records of the file that <see cref="ToBytes"/> gives, to change before you write them.</summary>
    public static IReadOnlyList<T> Records<T>(RecordLayout<T> layout, int count, int seed = 0)
        where T : struct
    {
        CcfWriteOptions form = new() { Envelope = CcfEnvelope.None, Framing = CcfFraming.Rdw };
        return CcfFile.ReadAll(
            ToBytes(layout, count, seed, null, form),
            layout,
            new()
            {
                Envelope = form.Envelope,
                Framing = form.Framing,
                Encoding = form.Encoding,
            }
        );
    }
}
