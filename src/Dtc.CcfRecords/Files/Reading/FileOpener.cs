using System.Buffers;
using Microsoft.Extensions.Logging.Abstractions;

namespace Dtc.CcfRecords;

/// <summary>Takes a file from its first byte to a reader that stands behind the header. It does no I/O itself.</summary>
internal sealed class FileOpener(Stream stream, RecordLayout? layout, CcfReadOptions options, bool ownsStream, ArrayPool<byte> pool)
{
    private readonly DiagnosticList _diagnostics = new(options.Logger ?? NullLogger.Instance);
    private readonly FormFinder _finder = new(layout, options);
    private bool _markChecked;

    public ByteSource Source { get; } = new(stream, ownsStream, new(pool));

    public CcfFileForm Found => _finder.Found;

    /// <summary>The reader, or null if the source must be filled first.</summary>
    public CcfFileReader? TryOpen()
    {
        if (!TryFindForm(out FileForm? form, out CcfDiagnostic? fault))
        {
            return null;
        }

        ReadCore core = new(form ?? throw _diagnostics.Stop(fault!), Source.Window, options, _diagnostics, _finder.Lookalike);
        core.ReadHeader();
        return form.Layout.Apply(new ReaderFactory(core, Source));
    }

    /// <summary>Returns false if the source must be filled first.</summary>
    public bool TryFindForm(out FileForm? form, out CcfDiagnostic? fault)
    {
        (form, fault) = (null, null);
        InputWindow window = Source.Window;
        while (window.TryPeek(Sample.Length, out ReadOnlySpan<byte> bytes))
        {
            if (!_markChecked && options.Encoding?.IsEbcdic != true)
            {
                _markChecked = true;
                window.SkipByteOrderMark();
                continue;
            }

            // However many empty lines come first, the sample must have room for what follows them.
            int blankLines = Math.Max(LineEnds.BlankLinesAt(bytes, CcfEncoding.Ascii), LineEnds.BlankLinesAt(bytes, CcfEncoding.Ebcdic037));
            if (blankLines > RecordLayout.MaxRecordLength && options.Framing is null or CcfFraming.Lines)
            {
                window.Consume(blankLines);
                continue;
            }

            form = _finder.Find(new(bytes, window.OffsetOf(0), window.IsUnicode), out fault);
            return true;
        }

        return false;
    }

    private sealed class ReaderFactory(ReadCore core, ByteSource source) : ITypedFactory<CcfFileReader>
    {
        public CcfFileReader Create<T>(RecordLayout<T> layout)
            where T : struct => new CcfFileReader<T>(layout, core, source);
    }
}
