using System.Security.Cryptography;

namespace Dtc.CcfRecords.Tool;

/// <summary>
/// Opens the inputs of <c>convert</c> in turn, all with the layout of the first, and reports the errors and warnings
/// of each.
/// </summary>
internal sealed class Conversion(InputList inputs, ReadSettings settings, RejectsFile? rejects)
{
    private const int MaxDiagnosticsPerSeverity = 5;
    private const int BytesCompared = 64 * 1024;

    private readonly Dictionary<string, string> _namesByHash = [];
    private CcfFileReader? _file;
    private string _messagePrefix = "";

    /// <summary>Returns false if an input is bad.</summary>
    public bool Run(Action<RecordTable> write, bool isOnTerminal, bool hasSource)
    {
        using IEnumerator<InputFile> opened = inputs.Open().GetEnumerator();
        try
        {
            opened.MoveNext();
            RecordLayout layout = Open(opened.Current).Layout;
            RecordTable table = new(layout, ReadFiles(opened), hasSource);
            RecordTable.ThrowIfNameRepeats(table.Columns);

            bool Write()
            {
                write(table);
                return true;
            }

            bool showsProgress = inputs.IsOneFile && !isOnTerminal;
            return showsProgress ? Screen.WithProgress(opened.Current, Write) : Write();
        }
        catch (CcfFormatException exception) when (_file is not null || !inputs.IsOneFile)
        {
            Report(exception.Diagnostic);
            return false;
        }
        finally
        {
            _file?.Dispose();
        }
    }

    private IEnumerable<(CcfFileReader File, string Name)> ReadFiles(IEnumerator<InputFile> opened)
    {
        do
        {
            // The first file is already open, because the table needed its layout.
            CcfFileReader file = _file ?? Open(opened.Current);
            yield return (file, opened.Current.Name);
            ThrowIfDuplicate(file, opened.Current);
            Report(failure: null);
            settings.Options.MaxRejectedRecords -= file.RejectedCount;
            settings = settings with { Layout = file.Layout };
            _file = null;
            _messagePrefix = "";
            file.Dispose();
        } while (opened.MoveNext());
    }

    private CcfFileReader Open(InputFile input)
    {
        _messagePrefix = inputs.IsOneFile ? "" : $"{input.Name}: ";
        if (rejects is not null)
        {
            string? source = inputs.IsOneFile ? null : input.Name;
            settings.Options.OnRejected = (diagnostic, record) =>
                rejects.Add(diagnostic, record, _file!.Encoding, source);
        }

        _file = settings.Open(input);
        return _file;
    }

    /// <summary>
    /// Fails if an earlier input began with the same bytes. Files with no header are exempt: they hold no date, so the
    /// files of two days may be equal.
    /// </summary>
    private void ThrowIfDuplicate(CcfFileReader file, InputFile input)
    {
        bool hasHeader = file.Header is not null || file.SenderHeader is not null || file.Date is not null;
        if (inputs.IsOneFile || file.RecordCount == 0 || !hasHeader)
        {
            return;
        }

        byte[] firstBytes = [.. input.FirstBytes.Take(BytesCompared)];
        string hash = Convert.ToHexString(SHA256.HashData(firstBytes));
        if (!_namesByHash.TryAdd(hash, input.Name))
        {
            string message =
                $"It has the same header and records as {_namesByHash[hash]}, so every total would count them twice.";
            throw new CcfFormatException(new CcfDiagnostic(CcfSeverity.Error, CcfCode.DuplicatePart, message));
        }
    }

    private void Report(CcfDiagnostic? failure)
    {
        IEnumerable<CcfDiagnostic> diagnostics = _file?.Diagnostics ?? [];
        IEnumerable<CcfDiagnostic> shown = diagnostics
            .Where(diagnostic => !ReferenceEquals(diagnostic, failure))
            .GroupBy(diagnostic => diagnostic.Severity)
            .SelectMany(group => group.Take(MaxDiagnosticsPerSeverity));
        foreach (CcfDiagnostic diagnostic in shown)
        {
            string label = diagnostic.Severity == CcfSeverity.Warning ? "warning" : "rejected";
            Screen.Error($"{_messagePrefix}{label}: {diagnostic}");
        }

        if (failure is not null)
        {
            Screen.Error($"{_messagePrefix}{failure} The table is not complete; 'ccf validate' lists every problem.");
        }
        else if (_file?.RejectedCount > 0)
        {
            string converted = ValueText.Count(_file.RecordCount, "record");
            Screen.Error($"{_messagePrefix}{converted} converted, {_file.RejectedCount:N0} rejected.");
        }
    }
}
