namespace Dtc.CcfRecords;

public static partial class CcfFile
{
    /// <summary>
    /// Starts a file. It appears at the path only when it is completed, and then replaces any existing file.
    /// </summary>
    /// <param name="path">Where the file goes.</param>
    /// <param name="layout">The layout of its records.</param>
    /// <param name="header">
    /// The sign-on, dates and time. The data types and the length default to the layout's, and the count is always the
    /// true one.
    /// </param>
    /// <param name="options">The form, if not <see cref="CcfEnvelope.Cf2Ftp"/> in ASCII lines.</param>
    /// <exception cref="ArgumentException">A value of the header does not fit its field.</exception>
    public static CcfFileWriter<T> Create<T>(
        string path,
        RecordLayout<T> layout,
        ControlRecord? header = null,
        CcfWriteOptions? options = null
    )
        where T : struct => (CcfFileWriter<T>)Create(path, (RecordLayout)layout, header, options);

    /// <summary>
    /// Starts a file in a stream. If the stream cannot seek, the records are held in memory until the file is
    /// completed.
    /// </summary>
    /// <exception cref="ArgumentException">A value of the header does not fit its field.</exception>
    public static CcfFileWriter<T> Create<T>(
        Stream stream,
        RecordLayout<T> layout,
        ControlRecord? header = null,
        CcfWriteOptions? options = null
    )
        where T : struct => (CcfFileWriter<T>)Create(stream, (RecordLayout)layout, header, options);

    /// <inheritdoc cref="Create{T}(string, RecordLayout{T}, ControlRecord?, CcfWriteOptions)"/>
    public static CcfFileWriter Create(
        string path,
        RecordLayout layout,
        ControlRecord? header = null,
        CcfWriteOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(layout);
        FileComposer composer = new(layout, header ?? default, options ?? new());
        ByteSink sink = new(path, composer);
        return composer.Layout.Apply(new WriterFactory(composer, sink));
    }

    /// <inheritdoc cref="Create{T}(Stream, RecordLayout{T}, ControlRecord?, CcfWriteOptions)"/>
    public static CcfFileWriter Create(
        Stream stream,
        RecordLayout layout,
        ControlRecord? header = null,
        CcfWriteOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(layout);
        FileComposer composer = new(layout, header ?? default, options ?? new());
        ByteSink sink = new(stream, ownsStream: options?.LeaveOpen != true, composer);
        return composer.Layout.Apply(new WriterFactory(composer, sink));
    }

    /// <summary>Makes a whole file in memory, for example for a unit test.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field.</exception>
    public static byte[] ToBytes<T>(
        RecordLayout<T> layout,
        IEnumerable<T> records,
        ControlRecord? header = null,
        CcfWriteOptions? options = null
    )
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(records);
        using MemoryStream stream = new();
        using CcfFileWriter<T> writer = Create(stream, layout, header, options);
        foreach (T record in records)
        {
            writer.Write(record);
        }

        writer.Complete();
        return stream.ToArray();
    }

    private sealed class WriterFactory(FileComposer composer, ByteSink sink) : ILayoutFactory<CcfFileWriter>
    {
        public CcfFileWriter Create(RecordLayout layout) => new UntypedFileWriter(composer, sink);

        public CcfFileWriter CreateTyped<T>(RecordLayout<T> layout)
            where T : struct => new CcfFileWriter<T>(layout, composer, sink);
    }
}
