namespace Dtc.CcfRecords.Tool;

/// <summary>Looks at records while a file is checked.</summary>
internal interface IRecordObserver
{
    /// <summary>Reads the file to its end.</summary>
    void Read(CcfFileReader file, Findings findings);

    /// <summary>The record that <see cref="CcfFileReader.CurrentBytes"/> shows was rejected, or stopped reading.</summary>
    void OnBadRecord(CcfFileReader file, CcfDiagnostic diagnostic) { }
}

/// <summary>All that reading a file past its bad records has shown, also if it could not be opened.</summary>
internal sealed class FileCheck
{
    private FileCheck(string file, bool isGzip) => (File, IsGzip) = (file, isGzip);

    public string File { get; }

    public bool IsGzip { get; }

    public byte[] Start { get; private set; } = [];

    public RecordLayout? Layout { get; private set; }

    public CcfEncoding? Encoding { get; private set; }

    public CcfFraming? Framing { get; private set; }

    public CcfEnvelope? Envelope { get; private set; }

    public IReadOnlyList<ControlRecord> Headers { get; private set; } = [];

    /// <summary>The sender's own header and trailer, as far as they were read, without confidential fields.</summary>
    public OrderedDictionary<string, IReadOnlyDictionary<string, object?>> SenderControls { get; } = [];

    public long Records { get; private set; }

    public long Rejected { get; private set; }

    public Findings Findings { get; } = new();

    /// <summary>The fault of the whole file that stopped reading.</summary>
    public CcfDiagnostic? Stop { get; private set; }

    public bool IsValid => Layout is not null && Stop is null && Rejected == 0;

    public int ExitStatus => IsValid ? Tool.ExitStatus.Good : Tool.ExitStatus.BadFile;

    /// <summary>A file that could not be read at all, so that nothing is known of it.</summary>
    public static FileCheck OfUnread(string path) => new(path, isGzip: false);

    public static FileCheck Run(string path, ReadSettings settings, IRecordObserver observer)
    {
        using InputFile input = new(path);
        return Screen.WithProgress(input, () => new FileCheck(path, input.IsGzip).Read(input, settings, observer));
    }

    private FileCheck Read(InputFile input, ReadSettings settings, IRecordObserver observer)
    {
        CcfFileReader? file = null;
        settings.Options.MaxRejectedRecords = long.MaxValue;
        settings.Options.OnRejected = (diagnostic, _) =>
        {
            Findings.Add(diagnostic);
            observer.OnBadRecord(file!, diagnostic);
        };

        try
        {
            observer.Read(file = settings.Open(input), Findings);
        }
        catch (CcfFormatException bad)
        {
            Stop = bad.Diagnostic;
        }

        Start = input.Start;
        using (file)
        {
            CopyResults(file, settings, observer);
        }

        if (Stop is not null)
        {
            Findings.Add(Stop);
        }

        return this;
    }

    private void CopyResults(CcfFileReader? file, ReadSettings settings, IRecordObserver observer)
    {
        if (file is null)
        {
            CcfFileForm form = CcfFile.FindForm(new MemoryStream(Start), settings.Layout, settings.Options);
            (Layout, Encoding, Framing, Envelope, Headers) = (
                form.Layout,
                form.Encoding,
                form.Framing,
                form.Envelope,
                form.Header is { } header ? [header] : []
            );
            return;
        }

        (Layout, Encoding, Framing, Envelope, Headers) = (
            file.Layout,
            file.Encoding,
            file.Framing,
            file.Envelope,
            file.Headers
        );
        (Records, Rejected) = (file.RecordCount, file.RejectedCount);
        foreach (
            (string name, IReadOnlyDictionary<string, object?>? values) in new[]
            {
                ("Header", file.SenderHeader),
                ("Trailer", file.SenderTrailer),
            }
        )
        {
            if (values is not null)
            {
                SenderControls[name] = values
                    .Where(value => !file.Layout.Fields.Any(field => field.Name == value.Key && field.IsConfidential))
                    .ToDictionary();
            }
        }

        foreach (
            CcfDiagnostic warning in file.Diagnostics.Where(diagnostic => diagnostic.Severity == CcfSeverity.Warning)
        )
        {
            Findings.Add(warning);
        }

        if (Stop is not null)
        {
            observer.OnBadRecord(file, Stop);
        }
    }
}
