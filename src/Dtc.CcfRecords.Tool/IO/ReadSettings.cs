namespace Dtc.CcfRecords.Tool;

/// <summary>The layout and options with which a command reads its input.</summary>
internal sealed record ReadSettings(RecordLayout? Layout, CcfReadOptions Options)
{
    public bool IsEnvelopeOnly { get; init; }

    /// <summary>The rows to make if the layout comes from the file's header. A given layout has them already.</summary>
    public string? Rows { get; init; }

    /// <summary>The layout as a table of the rows that <c>--rows</c> names, or as it is if that is null.</summary>
    public static RecordLayout WithRows(RecordLayout layout, string? rows)
    {
        try
        {
            return rows is null ? layout : layout.WithRows(rows);
        }
        catch (CcfLayoutException exception)
        {
            throw new UsageException($"--rows: {exception.Message}");
        }
    }

    public CcfFileReader Open(InputFile input)
    {
        if (Layout is null && Rows is not null)
        {
            CcfFileForm form = CcfFile.FindForm(new MemoryStream(input.Peek()), null, Options);
            if (form.Layout is { } named)
            {
                return CcfFile.Open(input, WithRows(named, Rows), Options);
            }
        }

        if (Layout is null)
        {
            return IsEnvelopeOnly ? CcfFile.OpenEnvelope(input, Options) : CcfFile.Open(input, Options);
        }

        if (IsEnvelopeOnly)
        {
            throw new UsageException("--envelope-only takes no layout.");
        }

        return CcfFile.Open(input, Layout, Options);
    }
}
