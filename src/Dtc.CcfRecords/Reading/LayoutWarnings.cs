namespace Dtc.CcfRecords;

/// <summary>
/// Warns once of each sign that the layout is not the file's, although the records decode: a length that the layout
/// does not call for, data in bytes that it leaves unused, and binary numbers that their pictures do not allow.
/// </summary>
/// <remarks>
/// A block is looked at before its records are decoded. So each warning waits until reading has passed its record,
/// which keeps the diagnostics the same wherever the blocks end.
/// </remarks>
internal sealed class LayoutWarnings
{
    private readonly FileForm _form;
    private readonly LayoutSchema _schema;
    private readonly InputWindow _window;
    private readonly DiagnosticList _diagnostics;
    private readonly List<CcfDiagnostic> _waiting = [];

    // Each of these is emptied or set to null once it has given its warning.
    private readonly List<UnusedBytes> _unused;
    private readonly Dictionary<LayoutField, decimal> _binaryLimits = [];
    private LengthWarnings? _lengths;
    private bool _watchesTables;

    public LayoutWarnings(FileForm form, InputWindow window, int? paddedLength, DiagnosticList diagnostics)
    {
        _form = form;
        _schema = form.Layout.Schema;
        _window = window;
        _diagnostics = diagnostics;
        _unused = [.. _schema.Copybook?.Unused ?? []];
        _watchesTables = Array.Exists(_schema.Tables, table => !table.KeepsSize);
        if (form.Variant.Traits.HasSeparators && form.Shape is null && !form.Layout.IsDtcFunction)
        {
            _lengths = new(form, paddedLength);
        }

        foreach (LayoutField field in _schema.Fields)
        {
            if (
                _schema.Copybook?.BinaryDigits.TryGetValue(field.Name, out int digits) == true
                && field.Condition?.IsNever != true
            )
            {
                _binaryLimits.Add(field, DigitGroups.PowersOfTen[digits]);
            }
        }

        WarnOfCompiler();
    }

    private bool WatchesContents => _watchesTables || _unused.Count > 0 || _binaryLimits.Count > 0;

    /// <summary>Looks at the data records of a block.</summary>
    /// <param name="block">The block.</param>
    /// <param name="firstRecord">The number of its first record.</param>
    public void Check(in Block block, long firstRecord)
    {
        LayoutSchema schema = _schema.At(block.Place);

        // The records of a block that is read in place all have the same length.
        int lengthsToCheck = block.Frames is null ? 1 : block.Records.Count;
        for (
            int i = 0;
            i < block.Records.Count && (WatchesContents || (i < lengthsToCheck && _lengths is not null));
            i++
        )
        {
            ReadOnlySpan<byte> record = block.Records[i];
            if (i < lengthsToCheck && _lengths?.Check(record, block.FrameOf(i).Characters, schema) is { } message)
            {
                _lengths = null;
                Add(new(0, null, message), block, i, firstRecord);
            }

            while (WatchesContents && CheckContents(schema, record[.._schema.RecordLength]) is { } finding)
            {
                Add(finding, block, i, firstRecord);
            }
        }
    }

    /// <summary>Gives the warnings about the records up to this number.</summary>
    public void Release(long lastRecord)
    {
        while (_waiting.Count > 0 && _waiting[0].Record <= lastRecord)
        {
            _diagnostics.Warn(_waiting[0]);
            _waiting.RemoveAt(0);
        }
    }

    /// <summary>Gives the warning that only the whole file shows.</summary>
    public void OnEnd(long offset)
    {
        if (_lengths?.CheckAtEnd() is { } message)
        {
            _diagnostics.Warn(CcfCode.SuspectLayout, $"{_schema.Name}: {message}", record: null, offset);
        }
    }

    /// <param name="offset">The file offset of a skipped record whose blanks could be binary numbers.</param>
    public void WarnOfSkippedBlanks(long offset)
    {
        string message =
            $"{_schema.Name}: the record of blanks at file offset {offset} was skipped, as any others were. "
            + "But blanks are valid in its binary fields, so it may be data. Compare the count with the sender's.";
        _diagnostics.Warn(CcfCode.SuspectLayout, message, record: null, offset);
    }

    private void WarnOfCompiler()
    {
        if (!_form.Encoding.IsEbcdic && _schema.Copybook?.NativeFields is [string name, ..])
        {
            string message =
                $"{_schema.Name}: {name} is COMP-5 or its like, and is read as a mainframe writes it. But "
                + "the file is not EBCDIC, and a PC "
                + "writes the low byte first: give --little-endian then. Otherwise give such items the "
                + "kind binary or float (--kind).";
            _diagnostics.Warn(new(CcfSeverity.Warning, CcfCode.SuspectLayout, message, offset: 0, field: name));
        }

        if (_schema.Copybook?.DecimalCommaItem is { } item)
        {
            string message =
                $"{_schema.Name}: the comma in the picture of {item} is read as the decimal point, and so is that of every "
                + "other picture. If that is right, give --decimal-comma.";
            _diagnostics.Warn(new(CcfSeverity.Warning, CcfCode.SuspectLayout, message, offset: 0, field: item));
        }
    }

    private void Add(Suspicion found, in Block block, int index, long firstRecord)
    {
        long number = firstRecord + index;
        Frame frame = block.FrameOf(index);
        long offset = _window.OffsetOf(frame.Start + Math.Min(found.Offset, frame.Length));
        RecordError where = new(CcfCode.SuspectLayout, found.Field, found.Offset + 1);
        string place = RecordMessages.Place($"{_schema.Name} record {number}", where, offset);
        _waiting.Add(
            new(CcfSeverity.Warning, CcfCode.SuspectLayout, $"{place}: {found.Message}", number, offset, found.Field)
        );
    }

    /// <summary>Returns the first thing that is suspect in a record, and stops watching for that.</summary>
    private Suspicion? CheckContents(LayoutSchema schema, ReadOnlySpan<byte> record)
    {
        RecordShape shape = new(schema, record, _form.Encoding, stackalloc int[_schema.Tables.Length]);
        int usedLength = shape.Locate(record.Length);
        if (_watchesTables && shape.TableWithBadCount is null && HoldsData(record[usedLength..]))
        {
            _watchesTables = false;
            string message =
                "data follows the end that the counts of its tables give the record. "
                + "If a table always takes its greatest size, what follows it is read from the wrong place "
                + "(--fixed-tables).";
            return new(usedLength, null, message);
        }

        foreach (UnusedBytes unused in _unused)
        {
            int offset = shape.Locate(unused.Offset);
            int length = Math.Min(unused.End - unused.Offset, usedLength - offset);
            if (offset >= 0 && length > 0 && shape.Has(unused) && HoldsData(record.Slice(offset, length)))
            {
                _unused.RemoveAll(other => other.Name == unused.Name);
                string message =
                    $"data follows the end of {unused.Name}, and is not read. The record is probably of another 01 level "
                    + "or alternative (--when), or the records differ in length (--framing variable).";
                return new(offset, null, message);
            }
        }

        return CheckBinaryNumbers(record, shape);
    }

    private Suspicion? CheckBinaryNumbers(ReadOnlySpan<byte> record, in RecordShape shape)
    {
        foreach (KeyValuePair<LayoutField, decimal> limit in _binaryLimits)
        {
            LayoutField field = limit.Key;
            int offset = field.BelongsTo(shape.TypeName) ? shape.OffsetOf(field) : -1;
            ReadOnlySpan<byte> bytes = offset < 0 ? default : record.Slice(offset, field.Length);
            if (bytes.IsEmpty || (field.IsOptional && _form.Encoding.IsBlank(bytes)))
            {
                continue;
            }

            decimal stored =
                field.Kind == FieldKind.Binary ? BinaryInteger.ReadSigned(bytes) : BinaryInteger.ReadUnsigned(bytes);
            if (Math.Abs(stored) >= limit.Value)
            {
                _binaryLimits.Clear();
                string message =
                    "the binary value has more digits than its picture. The columns may be shifted, or the low byte may "
                    + "come first (--little-endian). If such values are right, give the item the kind binary (--kind).";
                return new(offset, field.Name, message);
            }
        }

        return null;
    }

    private bool HoldsData(ReadOnlySpan<byte> bytes)
    {
        foreach (byte b in bytes)
        {
            if (b != _form.Encoding.Blank && b != 0 && !_form.Encoding.IsHighValue(b))
            {
                return true;
            }
        }

        return false;
    }

    private sealed record Suspicion(int Offset, string? Field, string Message);
}
