using System.Buffers;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

/// <summary>
/// Opens a file: handles gzip and a byte order mark, detects the form, and reads the first header. It does no I/O, so
/// that sync and async callers share it. They call <see cref="TryOpen"/> and fill <see cref="Source"/> in turn.
/// </summary>
internal sealed class FileOpener(
    Stream stream,
    RecordLayout? layout,
    CcfReadOptions options,
    bool ownsStream,
    InputWindow? window = null
)
{
    // Enough to recognize gzip and a byte order mark.
    private const int PreambleLength = 66;

    private readonly DiagnosticList _diagnostics = new(options.Logger ?? NullLogger.Instance);
    private bool _isPreambleRead;
    private RecordCursor? _cursor;

    public ByteSource Source { get; } = new(stream, ownsStream, window ?? new(ArrayPool<byte>.Shared));

    public FileMetrics Metrics { get; } = FileMetrics.Start();

    /// <summary>Records in the metrics that the file could not be opened.</summary>
    public void Fail(Exception exception) =>
        Metrics.Finish(Found?.Layout?.Name ?? layout?.Name, exception, 0, 0, Source.Length);

    /// <summary>
    /// The result of detection. A test can set it to skip detection, and so read through a window that is too small for
    /// a sample.
    /// </summary>
    public FormResult? Found { get; set; }

    /// <inheritdoc cref="FormOptions.IsEnvelopeOnly"/>
    public bool IsEnvelopeOnly { get; set; }

    /// <summary>The cursor, or null if the source must be filled first.</summary>
    public RecordCursor? TryOpen()
    {
        if (!TryFindForm())
        {
            return null;
        }

        if (Found!.Error is { } error)
        {
            throw _diagnostics.Stop(error);
        }

        bool isDated = Found.Header is not null || Found.Layout!.Schema.Structure?.HasDate == true;
        if (!isDated && options.ExpectedCreationDate is { } date)
        {
            throw _diagnostics.Stop(DetectionErrors.NoDate(date, Found.Layout!));
        }

        _cursor ??= new(Found.Form!, Source.Window, options, _diagnostics);
        return _cursor.TryReadHeader() ? _cursor : null;
    }

    /// <summary>Returns false if the source must be filled first.</summary>
    public bool TryFindForm()
    {
        if (!TryReadPreamble())
        {
            return false;
        }

        InputWindow input = Source.Window;
        while (Found is null && (input.Bytes.Length >= Sample.MaxLength || input.IsAtEnd))
        {
            ArraySegment<byte> bytes = new(input.Buffer, input.Start, Math.Min(input.Bytes.Length, Sample.MaxLength));

            // A long run of blank lines is skipped, so that the sample has room for the records after it.
            int blankLength = Math.Max(
                LineEnds.BlankLinesAt(bytes, CcfEncoding.Ascii),
                LineEnds.BlankLinesAt(bytes, CcfEncoding.Ebcdic037)
            );
            bool mayBeLines = options.Framing is null or CcfFraming.Lines;
            if (blankLength > RecordLimits.MaxLength && mayBeLines)
            {
                input.Consume(blankLength);
                options.Framing = CcfFraming.Lines;
                continue;
            }

            Sample sample = new(bytes, input.OffsetOf(input.Start), HasByteOrderMark: input.Unicode is not null);
            Found = new FormFinder(sample, CreateFormOptions()).Find();
        }

        return Found is not null;
    }

    /// <summary>Handles gzip and a byte order mark. Returns false if the source must be filled first.</summary>
    private bool TryReadPreamble()
    {
        if (_isPreambleRead)
        {
            return true;
        }

        InputWindow input = Source.Window;
        if (input.Bytes.Length < PreambleLength && !input.IsAtEnd)
        {
            return false;
        }

        // This empties the window, and the decompressed bytes may begin with a byte order mark.
        if (Source.TryStartDecompressing())
        {
            return false;
        }

        _isPreambleRead = true;
        options.Encoding ??= layout?.Schema.Encoding;
        options.Framing ??= layout?.Schema.Framing;
        if (layout?.Schema.HasEncodedText == true)
        {
            // Positions count bytes here, so the text must not be converted.
            input.Consume(input.Bytes.StartsWith(Utf8Text.ByteOrderMark) ? Utf8Text.ByteOrderMark.Length : 0);
        }
        else if (options.Encoding is not { IsEbcdic: true })
        {
            input.SkipByteOrderMark();
        }

        return true;
    }

    private FormOptions CreateFormOptions() =>
        new(layout, options.Encoding, options.Framing, options.Envelope, options.RecordLength)
        {
            KnownLayouts = new(layout is null ? [.. options.Layouts] : [layout, .. options.Layouts]),
            IsEnvelopeOnly = IsEnvelopeOnly,
            MayHaveHeader = options.Envelope is not null || layout?.Schema.MayBeInDtcEnvelope != false,
        };
}
