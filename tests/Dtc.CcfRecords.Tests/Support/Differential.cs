using System.Data.Common;
using System.Globalization;

namespace Dtc.CcfRecords.TestSupport;

/// <summary>Reads the same bytes in ways that must agree, and throws if they do not. The tests and the fuzzer share it.</summary>
public static class Differential
{
    /// <summary>Typed records against decoding by schema, and one whole read against small ones into a small buffer.</summary>
    public static void Check(byte[] bytes, RecordLayout? layout, CcfReadOptions options)
    {
        Func<CcfFileReader, IEnumerable<object?>>? typedValues = layout is SchemaLayout ? null : ValuesOfRecord;
        List<string> typed = Read(() => Open(bytes, layout, options), typedValues);
        Compare(
            "decoding by schema",
            typed,
            Read(() => Open(bytes, Untyped(layout), WithUntypedLayouts(options)), null)
        );
        Compare("a small buffer", typed, Read(() => OpenWithSmallBuffer(bytes, layout, options), typedValues));
        CheckColumns(bytes, layout, options);
    }

    /// <summary>Record by record against batches of columns, on one core and on many.</summary>
    public static void CheckColumns(byte[] bytes, RecordLayout? layout, CcfReadOptions options)
    {
        List<string> rows = Read(() => Open(bytes, layout, options), null);
        Compare(
            "columns",
            rows,
            Collect(
                () => Open(bytes, layout, options),
                file => file.ReadBatches().SelectMany(batch => LinesOf(batch, file.Layout))
            )
        );
        Compare(
            "many cores",
            rows,
            Collect(
                () => Open(bytes, layout, options),
                file => file.ReadBatches(batch => LinesOf(batch, file.Layout)).SelectMany(lines => lines)
            )
        );
    }

    public static RecordLayout? Untyped(RecordLayout? layout) =>
        layout is null ? null : new SchemaLayout(layout.Schema) { IsBuiltIn = layout.IsBuiltIn };

    /// <summary>Finds the form first, since that needs the whole sample at once.</summary>
    public static CcfFileReader OpenWithSmallBuffer(byte[] bytes, RecordLayout? layout, CcfReadOptions options)
    {
        FileOpener finder = new(new MemoryStream(bytes), layout, options.Copy(), ownsStream: true);
        using (finder.Source)
        {
            while (!finder.TryFindForm())
            {
                finder.Source.Fill();
            }
        }

        InputWindow window = new(System.Buffers.ArrayPool<byte>.Shared, capacity: 16);
        return CcfFile.Open(
            new FileOpener(new MemoryStream(bytes), layout, options.Copy(), ownsStream: true, window)
            {
                Found = finder.Found,
            }
        );
    }

    private static CcfFileReader Open(byte[] bytes, RecordLayout? layout, CcfReadOptions options) =>
        layout is null
            ? CcfFile.Open(new MemoryStream(bytes), options)
            : CcfFile.Open(new MemoryStream(bytes), layout, options);

    private static CcfReadOptions WithUntypedLayouts(CcfReadOptions options)
    {
        CcfReadOptions copy = options.Copy();
        copy.Layouts = [.. options.Layouts.Concat(Layouts.All).Select(layout => Untyped(layout)!)];
        return copy;
    }

    private static List<string> Read(Func<CcfFileReader> open, Func<CcfFileReader, IEnumerable<object?>>? typedValues)
    {
        IEnumerable<string> Lines(CcfFileReader file)
        {
            DbDataReader rows = file.AsDataReader();
            while (rows.Read())
            {
                yield return Line(
                    file.CurrentOffset,
                    typedValues?.Invoke(file) ?? Enumerable.Range(0, rows.FieldCount).Select(rows.GetValue)
                );
            }
        }

        return Collect(open, Lines);
    }

    private static string Line(long offset, IEnumerable<object?> values) =>
        $"{offset}: " + string.Join("|", values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));

    private static string[] LinesOf(ColumnBatch batch, RecordLayout layout)
    {
        object?[][] columns =
        [
            .. layout.Columns.Select(
                (column, i) =>
                {
                    decimal[] numbers = column.Precision is null ? [] : batch.GetDecimals(i).ToArray();
                    return Enumerable
                        .Range(0, batch.Count)
                        .Select(row =>
                            batch.GetNulls(i)[row]
                                ? null
                                : column.Kind switch
                                {
                                    _ when numbers.Length > 0 => numbers[row],
                                    FieldKind.Date => DateTime.MinValue.AddDays(batch.GetIntegers(i)[row]),
                                    FieldKind.Time => TimeSpan.FromSeconds(batch.GetIntegers(i)[row]),
                                    FieldKind.Flag => batch.GetIntegers(i)[row] != 0,
                                    _ => (object)System.Text.Encoding.UTF8.GetString(batch.GetText(i)[row].ToArray()),
                                }
                        )
                        .ToArray();
                }
            ),
        ];
        return
        [
            .. Enumerable
                .Range(0, batch.Count)
                .Select(row => Line(batch.GetOffset(row), columns.Select(column => column[row]))),
        ];
    }

    /// <summary>A line for each record and each diagnostic.</summary>
    private static List<string> Collect(Func<CcfFileReader> open, Func<CcfFileReader, IEnumerable<string>> read)
    {
        List<string> lines = [];
        CcfFileReader? file = null;
        try
        {
            using CcfFileReader opened = file = open();
            foreach (string line in read(file))
            {
                lines.Add(line);
            }
        }
        catch (CcfFormatException bad)
        {
            lines.Add(bad.Diagnostic.ToString());
        }

        lines.AddRange(file?.Diagnostics.Select(found => $"{found.Record} {found.Offset} {found.Field} {found}") ?? []);
        return lines;
    }

    private static IEnumerable<object?> ValuesOfRecord(CcfFileReader file)
    {
        object record = typeof(Differential)
            .GetMethod(
                nameof(Current),
                System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static
            )!
            .MakeGenericMethod(file.GetType().GetGenericArguments())
            .Invoke(null, [file])!;
        HashSet<string> present =
        [
            .. file.Layout.Inspect(file.CurrentBytes, file.Encoding).Select(reading => reading.Field.Name),
        ];
        return file.Layout.Columns.Select(column =>
            present.Contains(column.Name) || column.Kind == FieldKind.Letter ? ValueOf(record, column) : null
        );
    }

    private static object? ValueOf(object record, LayoutColumn column) =>
        record.GetType().GetProperty(column.Name)!.GetValue(record) switch
        {
            Enum letter when column.Kind == FieldKind.Letter && !Enum.IsDefined(letter.GetType(), letter) => (char)
                Convert.ToInt32(letter, null),
            var value => value,
        };

    private static object Current<T>(CcfFileReader<T> file)
        where T : struct => file.Current;

    private static void Compare(string way, List<string> expected, List<string> found)
    {
        int same = expected.Zip(found, string.Equals).TakeWhile(equal => equal).Count();
        if (same < Math.Max(expected.Count, found.Count))
        {
            throw new InvalidOperationException(
                $"Typed reading gave\n{expected.ElementAtOrDefault(same)}\nbut {way} gave\n{found.ElementAtOrDefault(same)}"
            );
        }
    }
}
