using System.Buffers;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

/// <summary>Takes a file from its first byte to a cursor that stands behind the header. It does no I/O itself.</summary>
internal sealed class FileOpener(
    Stream stream,
    RecordLayout? layout,
    CcfReadOptions options,
    bool ownsStream,
    InputWindow? window = null
)
{
    private const int BytesForMark = 66;

    private readonly DiagnosticList _diagnostics = new(options.Logger ?? NullLogger.Instance);
    private bool _isMarkChecked;
    private RecordCursor? _cursor;

    public ByteSource Source { get; } = new(stream, ownsStream, window ?? new(ArrayPool<byte>.Shared));

    public FileMetrics Metrics { get; } = FileMetrics.Start();

    /// <summary>Counts a file that could not be opened.</summary>
    public void Fail(Exception exception) =>
        Metrics.Finish(Found?.Layout?.Name ?? layout?.Name, exception, 0, 0, Source.Length);

    /// <summary>What the start of the file has shown. A test sets it, so that a window too small for a sample is filled many times.</summary>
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

        if (Found!.Fault is { } fault)
        {
            throw _diagnostics.Stop(fault);
        }

        if (Found.Header is null && options.ExpectedCreationDate is { } date)
        {
            throw _diagnostics.Stop(DetectionErrors.Undated(date));
        }

        _cursor ??= new(Found.Form!, Source.Window, options, _diagnostics);
        return _cursor.TryReadHeader() ? _cursor : null;
    }

    /// <summary>Returns false if the source must be filled first.</summary>
    public bool TryFindForm()
    {
        InputWindow input = Source.Window;
        if (!_isMarkChecked)
        {
            if ((input.Bytes.Length < BytesForMark && !input.IsAtEnd) || Source.TryUnpack())
            {
                return false;
            }

            _isMarkChecked = true;
            if (options.Encoding?.IsEbcdic != true)
            {
                input.SkipByteOrderMark();
            }
        }

        while (Found is null && (input.Bytes.Length >= Sample.MaxLength || input.IsAtEnd))
        {
            ArraySegment<byte> bytes = new(input.Buffer, input.Start, Math.Min(input.Bytes.Length, Sample.MaxLength));

            // However many empty lines come first, the sample must have room for what follows them.
            int blankLines = Math.Max(
                LineEnds.BlankLinesAt(bytes, CcfEncoding.Ascii),
                LineEnds.BlankLinesAt(bytes, CcfEncoding.Ebcdic037)
            );
            if (blankLines > RecordLimits.MaxLength && options.Framing is null or CcfFraming.Lines)
            {
                input.Consume(blankLines);
                options.Framing = CcfFraming.Lines;
                continue;
            }

            FormOptions named = new(layout, options.Encoding, options.Framing, options.Envelope, options.RecordLength)
            {
                KnownLayouts = new(layout is null ? [.. options.Layouts] : [layout, .. options.Layouts]),
                IsEnvelopeOnly = IsEnvelopeOnly,
            };
            Found = new FormFinder(new(bytes, input.OffsetOf(input.Start), input.Unicode is not null), named).Find();
        }

        return Found is not null;
    }
}
