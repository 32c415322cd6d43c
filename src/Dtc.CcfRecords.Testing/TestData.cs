namespace Dtc.CcfRecords.Testing;

/// <summary>Makes up plausible records for any layout. The same seed gives the same bytes on every runtime.</summary>
public static class TestData
{
    private const int MaxTrials = 12;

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
        ControlRecord datedHeader = header.GetValueOrDefault() with
        {
            CreationDate = date,
            SpoolDate = header?.SpoolDate ?? date,
        };
        LayoutSchema schema = layout.WithRows(LayoutSchema.AllRows).Schema;

        void WriteTo(Stream output, int attempt, bool allowsNegativeTerms)
        {
            PlausibleValues values = new(seed ^ (attempt << 24), date);
            RecordMaker maker = new(schema, values, count, date.Date, allowsNegativeTerms);
            CcfWriteOptions ownOptions = options?.Copy() ?? new CcfWriteOptions();
            ownOptions.LeaveOpen = true;
            maker.AddSenderValues(ownOptions.SenderValues);
            using CcfFileWriter writer = CcfFile.Create(output, layout, datedHeader, ownOptions);
            maker.WriteAll(writer);
            writer.Complete();
        }

        // Only a trial shows whether a total with no sign stays positive. If none does, its negative terms become zero.
        int trials = CheckedValues.HasNegativeTerms(schema) ? MaxTrials : 0;
        int trial = 0;
        while (trial < trials && Fails(() => WriteTo(Stream.Null, trial, allowsNegativeTerms: true)))
        {
            trial++;
        }

        WriteTo(stream, trial, allowsNegativeTerms: trial < trials);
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

    private static bool Fails(Action write)
    {
        try
        {
            write();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }
}
