namespace Dtc.CcfRecords.Testing;

/// <summary>A data record, or one of DTC's headers and trailers.</summary>
/// <param name="Start">Where it begins in the file, after any RDW.</param>
/// <param name="Length">Its length in the file.</param>
/// <param name="End">Where it ends, after any line end.</param>
/// <param name="Schema">The schema for its place, or null for a header or trailer.</param>
/// <param name="IsShifted">Whether framing rejects it.</param>
internal sealed record FilePart(int Start, int Length, int End, LayoutSchema? Schema, bool IsShifted)
{
    /// <summary>Its bytes, one for each character and padded to the full length.</summary>
    public required byte[] Bytes { get; set; }

    public int TypeIn(CcfEncoding encoding) => Schema!.TypeIndexOf(Bytes, encoding);
}

/// <summary>Cuts a file into records as a reader would, but goes on past every error except one of framing.</summary>
internal sealed class FileParts
{
    public FileParts(byte[] file, RecordLayout? layout, CcfReadOptions options)
    {
        if (!TryCut(file, layout, options, isEnvelopeOnly: false) && layout is null)
        {
            TryCut(file, layout, options, isEnvelopeOnly: true);
        }
    }

    /// <summary>The file's form, or null if none was found.</summary>
    public FileForm? Form { get; private set; }

    public CcfEncoding Encoding { get; private set; } = CcfEncoding.Ascii;

    public List<FilePart> Parts { get; } = [];

    /// <summary>Where the bytes begin that cannot be cut into records.</summary>
    public int RestStart { get; private set; }

    private bool TryCut(byte[] file, RecordLayout? layout, CcfReadOptions options, bool isEnvelopeOnly)
    {
        FileOpener opener = new(new MemoryStream(file), layout, options.Copy(), ownsStream: true)
        {
            IsEnvelopeOnly = isEnvelopeOnly,
        };
        using ByteSource source = opener.Source;
        while (!opener.TryFindForm())
        {
            source.Fill();
        }

        Form = opener.Found!.Form;
        Encoding = opener.Found.Encoding ?? Encoding;
        if (Form is null)
        {
            return false;
        }

        BlockReader reader = new(source.Window, Form.Variant, Form.Rules) { MaxRecords = 1 };
        while (true)
        {
            if (!reader.TryRead(out Block block))
            {
                source.Fill();
                continue;
            }

            int start = (int)source.Window.OffsetOf(block.First.Start);
            if (block.Kind is BlockKind.End or BlockKind.Error)
            {
                RestStart = Math.Min(start, file.Length);
                return true;
            }

            LayoutSchema? schema = block.Kind == BlockKind.Control ? null : Form.Layout.Schema.At(block.Place);
            int end = (int)source.Window.OffsetOf(source.Window.Start);
            Parts.Add(
                new(start, block.First.Length, end, schema, block.RejectReason is not null)
                {
                    Bytes = block.Records[0].ToArray(),
                }
            );
        }
    }
}
