using System.Data.Common;
using System.Runtime.InteropServices;

namespace Dtc.CcfRecords;

/// <summary>Opens and creates DTC files.</summary>
public static partial class CcfFile
{
    /// <summary>Opens a file, finds its form and reads its header.</summary>
    /// <exception cref="CcfFormatException">
    /// The file is empty, does not match this layout, or has a bad header.
    /// </exception>
    public static CcfFileReader<T> Open<T>(string path, RecordLayout<T> layout, CcfReadOptions? options = null)
        where T : struct => (CcfFileReader<T>)Open(path, (RecordLayout)layout, options);

    /// <summary>Opens a stream, finds its form and reads its header. The stream need not be able to seek.</summary>
    /// <exception cref="CcfFormatException">
    /// The file is empty, does not match this layout, or has a bad header.
    /// </exception>
    public static CcfFileReader<T> Open<T>(Stream stream, RecordLayout<T> layout, CcfReadOptions? options = null)
        where T : struct => (CcfFileReader<T>)Open(stream, (RecordLayout)layout, options);

    /// <summary>Opens a file with a layout that is chosen at run time, as by <see cref="Layouts.Find"/>.</summary>
    /// <exception cref="CcfFormatException">
    /// The file is empty, does not match this layout, or has a bad header.
    /// </exception>
    public static CcfFileReader Open(string path, RecordLayout layout, CcfReadOptions? options = null) =>
        Open(CreateOpener(NotNull(layout), path, options, FileOptions.None));

    /// <inheritdoc cref="Open(string, RecordLayout, CcfReadOptions)"/>
    public static CcfFileReader Open(Stream stream, RecordLayout layout, CcfReadOptions? options = null) =>
        Open(CreateOpener(NotNull(layout), stream, options));

    /// <summary>Opens a file with the layout that its header names.</summary>
    /// <exception cref="CcfFormatException">
    /// The file is empty, has no header or a bad one, or names no known layout.
    /// </exception>
    public static CcfFileReader Open(string path, CcfReadOptions? options = null) =>
        Open(CreateOpener(null, path, options, FileOptions.None));

    /// <inheritdoc cref="Open(string, CcfReadOptions)"/>
    public static CcfFileReader Open(Stream stream, CcfReadOptions? options = null) =>
        Open(CreateOpener(null, stream, options));

    /// <summary>Opens a file that is in memory, finds its form and reads its header.</summary>
    /// <exception cref="CcfFormatException">
    /// The file is empty, does not match this layout, or has a bad header.
    /// </exception>
    public static CcfFileReader<T> Open<T>(
        ReadOnlyMemory<byte> bytes,
        RecordLayout<T> layout,
        CcfReadOptions? options = null
    )
        where T : struct => Open(StreamOver(bytes), layout, options);

    /// <inheritdoc cref="Open(string, RecordLayout, CcfReadOptions)"/>
    public static CcfFileReader Open(ReadOnlyMemory<byte> bytes, RecordLayout layout, CcfReadOptions? options = null) =>
        Open(StreamOver(bytes), layout, options);

    /// <inheritdoc cref="Open(string, CcfReadOptions)"/>
    public static CcfFileReader Open(ReadOnlyMemory<byte> bytes, CcfReadOptions? options = null) =>
        Open(StreamOver(bytes), options);

    /// <inheritdoc cref="Open{T}(string, RecordLayout{T}, CcfReadOptions)"/>
    public static async Task<CcfFileReader<T>> OpenAsync<T>(
        string path,
        RecordLayout<T> layout,
        CcfReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
        where T : struct =>
        (CcfFileReader<T>)await OpenAsync(path, (RecordLayout)layout, options, cancellationToken).ConfigureAwait(false);

    /// <inheritdoc cref="Open{T}(Stream, RecordLayout{T}, CcfReadOptions)"/>
    public static async Task<CcfFileReader<T>> OpenAsync<T>(
        Stream stream,
        RecordLayout<T> layout,
        CcfReadOptions? options = null,
        CancellationToken cancellationToken = default
    )
        where T : struct =>
        (CcfFileReader<T>)
            await OpenAsync(stream, (RecordLayout)layout, options, cancellationToken).ConfigureAwait(false);

    /// <inheritdoc cref="Open(string, RecordLayout, CcfReadOptions)"/>
    public static async Task<CcfFileReader> OpenAsync(
        string path,
        RecordLayout layout,
        CcfReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        await OpenAsync(CreateOpener(NotNull(layout), path, options, FileOptions.Asynchronous), cancellationToken)
            .ConfigureAwait(false);

    /// <inheritdoc cref="Open(Stream, RecordLayout, CcfReadOptions)"/>
    public static Task<CcfFileReader> OpenAsync(
        Stream stream,
        RecordLayout layout,
        CcfReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => OpenAsync(CreateOpener(NotNull(layout), stream, options), cancellationToken);

    /// <inheritdoc cref="Open(string, CcfReadOptions)"/>
    public static async Task<CcfFileReader> OpenAsync(
        string path,
        CcfReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        await OpenAsync(CreateOpener(null, path, options, FileOptions.Asynchronous), cancellationToken)
            .ConfigureAwait(false);

    /// <inheritdoc cref="Open(Stream, CcfReadOptions)"/>
    public static Task<CcfFileReader> OpenAsync(
        Stream stream,
        CcfReadOptions? options = null,
        CancellationToken cancellationToken = default
    ) => OpenAsync(CreateOpener(null, stream, options), cancellationToken);

    /// <summary>Reads all the records of a good file, or throws.</summary>
    /// <exception cref="CcfFormatException">The file is bad, or has more bad records than are allowed.</exception>
    public static IReadOnlyList<T> ReadAll<T>(string path, RecordLayout<T> layout, CcfReadOptions? options = null)
        where T : struct => ReadAll(Open(path, layout, options));

    /// <inheritdoc cref="ReadAll{T}(string, RecordLayout{T}, CcfReadOptions)"/>
    public static IReadOnlyList<T> ReadAll<T>(Stream stream, RecordLayout<T> layout, CcfReadOptions? options = null)
        where T : struct => ReadAll(Open(stream, layout, options));

    /// <inheritdoc cref="ReadAll{T}(string, RecordLayout{T}, CcfReadOptions)"/>
    public static IReadOnlyList<T> ReadAll<T>(
        ReadOnlyMemory<byte> bytes,
        RecordLayout<T> layout,
        CcfReadOptions? options = null
    )
        where T : struct => ReadAll(Open(bytes, layout, options));

    /// <summary>
    /// Opens a file as a table, with the layout that its header names. See <see cref="CcfFileReader.AsDataReader"/>.
    /// </summary>
    /// <exception cref="CcfFormatException">
    /// The file is empty, has no header or a bad one, or names no known layout.
    /// </exception>
    public static DbDataReader OpenDataReader(string path, CcfReadOptions? options = null) =>
        Open(path, options).AsDataReader();

    /// <inheritdoc cref="OpenDataReader(string, CcfReadOptions)"/>
    public static DbDataReader OpenDataReader(Stream stream, CcfReadOptions? options = null) =>
        Open(stream, options).AsDataReader();

    /// <summary>
    /// Opens a file of any DTC function with no layout. Reading it checks the header, the trailer, the counts and the
    /// record lengths, but no fields. <see cref="CcfFileReader.CurrentBytes"/> has each record.
    /// </summary>
    /// <exception cref="CcfFormatException">The file is empty, or has no header or a bad one.</exception>
    public static CcfFileReader OpenEnvelope(string path, CcfReadOptions? options = null) =>
        OpenEnvelope(CreateOpener(null, path, options, FileOptions.None));

    /// <inheritdoc cref="OpenEnvelope(string, CcfReadOptions)"/>
    public static CcfFileReader OpenEnvelope(Stream stream, CcfReadOptions? options = null) =>
        OpenEnvelope(CreateOpener(null, stream, options));

    /// <summary>
    /// Detects a file's form from the start of a stream, even if the file cannot be opened. Bad data raises no
    /// exception.
    /// </summary>
    /// <param name="stream">The stream. It is read, and then closed unless the options say to leave it open.</param>
    /// <param name="layout">The layout for a file with no header, or null.</param>
    /// <param name="options">As for opening the file.</param>
    public static CcfFileForm FindForm(Stream stream, RecordLayout? layout = null, CcfReadOptions? options = null)
    {
        FileOpener opener = CreateOpener(layout, stream, options);
        using ByteSource source = opener.Source;
        try
        {
            while (!opener.TryFindForm())
            {
                source.Fill();
            }
        }
        catch (CcfFormatException)
        {
            // The form of a damaged gzip archive cannot be detected.
            return new();
        }

        return opener.Found!.Describe();
    }

    internal static CcfFileReader Open(FileOpener opener)
    {
        try
        {
            RecordCursor? cursor = opener.TryOpen();
            while (cursor is null)
            {
                opener.Source.Fill();
                cursor = opener.TryOpen();
            }

            return cursor.Form.Layout.Apply(new ReaderFactory(cursor, opener));
        }
        catch (Exception exception)
        {
            opener.Fail(exception);
            opener.Source.Dispose();
            throw;
        }
    }

    private static async Task<CcfFileReader> OpenAsync(FileOpener opener, CancellationToken cancellationToken)
    {
        try
        {
            RecordCursor? cursor = opener.TryOpen();
            while (cursor is null)
            {
                await opener.Source.FillAsync(cancellationToken).ConfigureAwait(false);
                cursor = opener.TryOpen();
            }

            return cursor.Form.Layout.Apply(new ReaderFactory(cursor, opener));
        }
        catch (Exception exception)
        {
            opener.Fail(exception);
            await opener.Source.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    private static CcfFileReader OpenEnvelope(FileOpener opener)
    {
        opener.IsEnvelopeOnly = true;
        return Open(opener);
    }

    private static List<T> ReadAll<T>(CcfFileReader<T> reader)
        where T : struct
    {
        using (reader)
        {
            return [.. reader.ReadRecords()];
        }
    }

    private static MemoryStream StreamOver(ReadOnlyMemory<byte> bytes)
    {
        if (MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> segment))
        {
            return new(segment.Array!, segment.Offset, segment.Count, writable: false);
        }

        return new(bytes.ToArray(), writable: false);
    }

    private static RecordLayout NotNull(RecordLayout layout) =>
        layout ?? throw new ArgumentNullException(nameof(layout));

    private static FileOpener CreateOpener(RecordLayout? layout, string path, CcfReadOptions? options, FileOptions mode)
    {
        ArgumentNullException.ThrowIfNull(path);

        // The reader has a buffer of its own, and a size of 1 turns off the stream's.
        FileStream stream = new(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.Read,
            bufferSize: 1,
            mode | FileOptions.SequentialScan
        );
        return new(stream, layout, options?.Copy() ?? new(), ownsStream: true);
    }

    private static FileOpener CreateOpener(RecordLayout? layout, Stream stream, CcfReadOptions? options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new(stream, layout, options?.Copy() ?? new(), ownsStream: options?.LeaveOpen != true);
    }

    private sealed class ReaderFactory(RecordCursor cursor, FileOpener opener) : ILayoutFactory<CcfFileReader>
    {
        public CcfFileReader Create(RecordLayout layout) =>
            new UntypedFileReader(
                layout.Schema.Flat is null
                    ? new RecordReader(cursor, opener.Source, opener.Metrics)
                    : new FlatRowReader(cursor, opener.Source, opener.Metrics)
            );

        public CcfFileReader CreateTyped<T>(RecordLayout<T> layout)
            where T : struct => new CcfFileReader<T>(new(layout, cursor, opener.Source, opener.Metrics));
    }
}
