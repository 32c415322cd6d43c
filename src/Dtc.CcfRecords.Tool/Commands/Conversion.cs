using System.Security.Cryptography;

namespace Dtc.CcfRecords.Tool;

/// <summary>Opens the inputs of <c>convert</c> in turn, all with the first one's layout, and reports what was wrong with each.</summary>
internal sealed class Conversion(InputList inputs, ReadSettings settings, RejectsFile? rejects)
{
    private const int MostDiagnosticsShown = 5;
    private const int BytesCompared = 64 * 1024;

    private readonly Dictionary<string, string> _namesByStart = [];
    private CcfFileReader? _file;
    private string _prefix = "";

    /// <summary>Returns false if an input is bad.</summary>
    public bool Run(TableFormat format, TableOutput output, bool hasSource)
    {
        using IEnumerator<InputFile> opened = inputs.Open().GetEnumerator();
        try
        {
            opened.MoveNext();
            RecordTable table = new(Open(opened.Current).Layout, Files(opened), hasSource);
            if (table.Columns.CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is { } taken)
            {
                throw new UsageException($"--source-columns cannot be used, since the layout has a column {taken}.");
            }

            bool Write()
            {
                format.Write(table, output);
                return true;
            }

            return output.IsTerminal || !inputs.IsOneFile ? Write() : Screen.WithProgress(opened.Current, Write);
        }
        catch (CcfFormatException bad) when (_file is not null || !inputs.IsOneFile)
        {
            Report(bad.Diagnostic);
            return false;
        }
        finally
        {
            _file?.Dispose();
        }
    }

    private IEnumerable<(CcfFileReader File, string Name)> Files(IEnumerator<InputFile> opened)
    {
        do
        {
            CcfFileReader file = _file ?? Open(opened.Current);
            yield return (file, opened.Current.Name);
            RefuseCopy(file, opened.Current);
            Report(failure: null);
            settings.Options.MaxRejectedRecords -= file.RejectedCount;
            (settings, _file, _prefix) = (settings with { Layout = file.Layout }, null, "");
            file.Dispose();
        } while (opened.MoveNext());
    }

    private CcfFileReader Open(InputFile input)
    {
        _prefix = inputs.IsOneFile ? "" : $"{input.Name}: ";
        settings.Options.OnRejected = rejects is null
            ? null
            : (diagnostic, record) =>
                rejects.Add(diagnostic, record, _file!.Encoding, inputs.IsOneFile ? null : input.Name);
        return _file = settings.Open(input);
    }

    /// <summary>Files with no header may well be equal from one day to the next, but a header holds the day.</summary>
    private void RefuseCopy(CcfFileReader file, InputFile input)
    {
        if (inputs.IsOneFile || file is { RecordCount: 0 } or { Header: null, SenderHeader: null })
        {
            return;
        }

        string start = Convert.ToHexString(SHA256.HashData([.. input.Start.Take(BytesCompared)]));
        if (!_namesByStart.TryAdd(start, input.Name))
        {
            throw new CcfFormatException(
                new(
                    CcfSeverity.Error,
                    CcfCode.DuplicatePart,
                    $"It has the same header and records as {_namesByStart[start]}, so every total would count them twice."
                )
            );
        }
    }

    private void Report(CcfDiagnostic? failure)
    {
        IEnumerable<CcfDiagnostic> others = (_file?.Diagnostics ?? []).Where(diagnostic =>
            !ReferenceEquals(diagnostic, failure)
        );
        foreach (
            CcfDiagnostic diagnostic in others
                .GroupBy(diagnostic => diagnostic.Severity)
                .SelectMany(same => same.Take(MostDiagnosticsShown))
        )
        {
            Screen.Error(
                $"{_prefix}{(diagnostic.Severity == CcfSeverity.Warning ? "warning" : "rejected")}: {diagnostic}"
            );
        }

        if (failure is not null)
        {
            Screen.Error($"{_prefix}{failure} The table is not complete; 'ccf validate' lists every problem.");
        }
        else if (_file?.RejectedCount > 0)
        {
            Screen.Error(
                $"{_prefix}{ValueText.Count(_file.RecordCount, "record")} converted, {_file.RejectedCount:N0} rejected."
            );
        }
    }
}
