using System.Data.Common;
using System.Globalization;

namespace Dtc.CcfRecords.TestSupport;

/// <summary>Reads the same bytes in ways that must agree, and throws if they do not. The tests and the fuzzer share it.</summary>
public static class Differential
{
    /// <summary>Typed records against decoding by schema, and one whole read against small ones into a small buffer.</summary>
    public static void Check(byte[] bytes, RecordLayout? layout, CcfReadOptions options)
    {
        List<string> typed = Read(() => Open(bytes, layout, options), ValuesOfRecord);
        Compare("decoding by schema", typed, Read(() => Open(bytes, Untyped(layout), WithUntypedLayouts(options)), null));
        Compare("a small buffer", typed, Read(() => OpenWithSmallBuffer(bytes, layout, options), ValuesOfRecord));
    }

    public static RecordLayout? Untyped(RecordLayout? layout) => layout is null ? null : new SchemaLayout(layout.Schema);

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
        return CcfFile.Open(new FileOpener(new MemoryStream(bytes), layout, options.Copy(), ownsStream: true, window) { Found = finder.Found });
    }

    private static CcfFileReader Open(byte[] bytes, RecordLayout? layout, CcfReadOptions options) =>
        layout is null ? CcfFile.Open(new MemoryStream(bytes), options) : CcfFile.Open(new MemoryStream(bytes), layout, options);

    private static CcfReadOptions WithUntypedLayouts(CcfReadOptions options)
    {
        CcfReadOptions copy = options.Copy();
        copy.Layouts = [.. options.Layouts.Concat(Layouts.All).Select(layout => Untyped(layout)!)];
        return copy;
    }

    /// <summary>A line for each record and each diagnostic.</summary>
    private static List<string> Read(Func<CcfFileReader> open, Func<CcfFileReader, IEnumerable<object?>>? typedValues)
    {
        List<string> lines = [];
        CcfFileReader? file = null;
        try
        {
            using DbDataReader rows = (file = open()).AsDataReader();
            while (rows.Read())
            {
                IEnumerable<object?> values = typedValues?.Invoke(file) ?? Enumerable.Range(0, rows.FieldCount).Select(rows.GetValue);
                lines.Add($"{file.CurrentOffset}: " + string.Join("|", values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture))));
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
            .GetMethod(nameof(Current), System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static)!
            .MakeGenericMethod(file.GetType().GetGenericArguments())
            .Invoke(null, [file])!;
        HashSet<string> present = [.. file.Layout.Inspect(file.CurrentBytes, file.Encoding).Select(reading => reading.Field.Name)];
        return file.Layout.Columns.Select(column => present.Contains(column.Name) || column.Kind == FieldKind.Letter ? ValueOf(record, column) : null);
    }

    private static object? ValueOf(object record, LayoutColumn column) =>
        record.GetType().GetProperty(column.Name)!.GetValue(record) switch
        {
            Enum letter when column.Kind == FieldKind.Letter && !Enum.IsDefined(letter.GetType(), letter) => (char)Convert.ToInt32(letter, null),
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
