namespace Dtc.CcfRecords.Tool;

/// <summary>Looks at records while a file is checked.</summary>
internal interface IRecordObserver
{
    /// <summary>Reads the file to its end.</summary>
    void Read(CcfFileReader file, DiagnosticSummary diagnostics);

    /// <summary>
    /// Called when the record in <see cref="CcfFileReader.CurrentBytes"/> is rejected or causes a fatal error.
    /// </summary>
    void OnBadRecord(CcfFileReader file, CcfDiagnostic diagnostic) { }
}

/// <summary>The result of reading a file to its end or to a fatal error, skipping its bad records.</summary>
internal sealed class FileCheck
{
    private FileCheck(string file, bool isGzip)
    {
        File = file;
        IsGzip = isGzip;
    }

    public string File { get; }

    public bool IsGzip { get; }

    public byte[] FirstBytes { get; private set; } = [];

    public RecordLayout? Layout { get; private set; }

    /// <summary>Whether the caller gave a layout file or a copybook.</summary>
    public bool HasNamedLayout { get; private set; }

    public CcfEncoding? Encoding { get; private set; }

    public CcfFraming? Framing { get; private set; }

    public CcfEnvelope? Envelope { get; private set; }

    public IReadOnlyList<ControlRecord> Headers { get; private set; } = [];

    /// <summary>The sender's own header and trailer, as far as they were read, without confidential fields.</summary>
    public OrderedDictionary<string, IReadOnlyDictionary<string, object?>> SenderControls { get; } = [];

    /// <summary>The controls that were checked, in words.</summary>
    public IReadOnlyList<string> Controls { get; private set; } = [];

    public bool DetectsLostRecords { get; private set; }

    public long Records { get; private set; }

    public long Rejected { get; private set; }

    public DiagnosticSummary Diagnostics { get; } = new();

    /// <summary>The error that stopped reading, if there was one.</summary>
    public CcfDiagnostic? FatalError { get; private set; }

    public bool IsValid => Layout is not null && FatalError is null && Rejected == 0;

    public int ExitStatus => IsValid ? Tool.ExitStatus.Success : Tool.ExitStatus.BadFile;

    /// <summary>The empty result for a file that could not be read at all.</summary>
    public static FileCheck ForUnreadableFile(string path) => new(path, isGzip: false);

    public static FileCheck Run(string path, ReadSettings settings, IRecordObserver observer)
    {
        using InputFile input = new(path);
        return Run(input, settings, observer);
    }

    public static FileCheck Run(InputFile input, ReadSettings settings, IRecordObserver observer)
    {
        FileCheck check = new(input.Name, input.IsGzip);
        return Screen.WithProgress(input, () => check.Read(input, settings, observer));
    }

    private FileCheck Read(InputFile input, ReadSettings settings, IRecordObserver observer)
    {
        CcfFileReader? file = null;
        HasNamedLayout = settings.Layout is not null && !Layouts.All.Contains(settings.Layout);
        settings.Options.MaxRejectedRecords = long.MaxValue;
        settings.Options.OnRejected = (diagnostic, _) =>
        {
            Diagnostics.Add(diagnostic);
            observer.OnBadRecord(file!, diagnostic);
        };

        try
        {
            file = settings.Open(input);
            observer.Read(file, Diagnostics);
        }
        catch (CcfFormatException exception)
        {
            FatalError = exception.Diagnostic;
        }

        FirstBytes = input.FirstBytes;
        using (file)
        {
            if (file is null)
            {
                FindForm(settings);
            }
            else
            {
                CopyResults(file, observer);
            }
        }

        if (FatalError is not null)
        {
            Diagnostics.Add(FatalError);
        }

        return this;
    }

    /// <summary>Finds what it can of the form of a file that the reader could not open.</summary>
    private void FindForm(ReadSettings settings)
    {
        CcfFileForm form = CcfFile.FindForm(new MemoryStream(FirstBytes), settings.Layout, settings.Options);
        Layout = form.Layout;
        Encoding = form.Encoding;
        Framing = form.Framing;
        Envelope = form.Envelope;
        Headers = form.Header is { } header ? [header] : [];
    }

    private void CopyResults(CcfFileReader file, IRecordObserver observer)
    {
        Layout = file.Layout;
        Encoding = file.Encoding;
        Framing = file.Framing;
        Envelope = file.Envelope;
        Headers = file.Headers;
        Controls = file.Controls;
        DetectsLostRecords = file.DetectsLostRecords;
        Records = file.RecordCount;
        Rejected = file.RejectedCount;
        AddSenderControl("Header", file.SenderHeader, file.Layout);
        AddSenderControl("Trailer", file.SenderTrailer, file.Layout);

        foreach (CcfDiagnostic diagnostic in file.Diagnostics)
        {
            if (diagnostic.Severity == CcfSeverity.Warning)
            {
                Diagnostics.Add(diagnostic);
            }
        }

        if (FatalError is not null)
        {
            observer.OnBadRecord(file, FatalError);
        }
    }

    private void AddSenderControl(string name, IReadOnlyDictionary<string, object?>? values, RecordLayout layout)
    {
        if (values is not null)
        {
            SenderControls[name] = values.Where(value => !IsConfidential(value.Key)).ToDictionary();
        }

        bool IsConfidential(string fieldName) =>
            layout.Fields.Any(field => field.Name == fieldName && field.IsConfidential);
    }
}
