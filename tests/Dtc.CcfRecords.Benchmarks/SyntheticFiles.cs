namespace Dtc.CcfRecords.Benchmarks;

/// <summary>The two forms in which files most often arrive.</summary>
public enum Form
{
    AsciiLines,
    EbcdicFixed,
}

/// <summary>Makes files of seeded random records, so that no length or date can be learned by the branch predictor.</summary>
internal static class SyntheticFiles
{
    private const string TextCharacters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789    -/.&'";

    private static readonly byte[] Buffer = new byte[256 * 1024];

    public static string Folder { get; } = Path.Combine(Path.GetTempPath(), "ccf-benchmarks");

    public static string Get(RecordLayout layout, Form form, int records)
    {
        string path = Path.Combine(Directory.CreateDirectory(Folder).FullName, $"{layout.Name}-{form}-{records}.dat");
        if (!File.Exists(path))
        {
            using FileStream stream = File.Create(path);
            Write(stream, layout, form, records);
        }

        return path;
    }

    public static byte[] GetBytes(RecordLayout layout, Form form, int records)
    {
        using MemoryStream stream = new();
        Write(stream, layout, form, records);
        return stream.ToArray();
    }

    public static CcfWriteOptions OptionsFor(Form form) =>
        form == Form.AsciiLines ? new() : new() { Encoding = CcfEncoding.Ebcdic037, Framing = CcfFraming.Fixed };

    public static long ReadBytes(string path)
    {
        using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 1);
        while (stream.Read(Buffer) > 0) { }
        return stream.Position;
    }

    private static void Write(Stream stream, RecordLayout layout, Form form, int records)
    {
        CcfWriteOptions options = OptionsFor(form);
        using CcfFileWriter writer = CcfFile.Create(
            stream,
            layout,
            new() { SignOnId = "G0001234", CreationDate = new DateTime(2026, 3, 2) },
            options
        );
        Dictionary<string, int> ordinals = layout
            .Columns.Index()
            .ToDictionary(column => column.Item.Name, column => column.Index);
        LayoutField[] fields =
        [
            .. layout.Fields.Where(field =>
                ordinals.ContainsKey(field.Name) && !field.Format.StartsWith("text if", StringComparison.Ordinal)
            ),
        ];
        Random random = new(1);
        object?[] values = new object?[ordinals.Count];
        for (int i = 0; i < records; i++)
        {
            Array.Clear(values);
            string? type = null;
            foreach (
                LayoutField field in fields.Where(field =>
                    field.RecordTypes.Count == 0 || field.RecordTypes.Contains(type)
                )
            )
            {
                object? value = values[ordinals[field.Name]] = Value(field, random);
                type = field.Kind == FieldKind.RecordType ? (string?)value : type;
            }

            writer.WriteValues(values);
        }

        writer.Complete();
    }

    private static object? Value(LayoutField field, Random random) =>
        field.Kind switch
        {
            FieldKind.Text => random.GetString(
                TextCharacters,
                field.Length <= 10 ? field.Length : random.Next(field.Length + 1)
            ),
            FieldKind.Cusip => random.GetString(TextCharacters.AsSpan(0, 36), field.Length),
            FieldKind.Participant => random.GetString("0123456789", 4),
            FieldKind.Date => random.Next(20) == 0 ? null : new DateTime(2020, 1, 1).AddDays(random.Next(2500)),
            FieldKind.Flag => random.Next(2) == 0,
            FieldKind.Time => TimeSpan.FromSeconds(random.Next(86_400)),
            FieldKind.Code or FieldKind.RecordType or FieldKind.Letter => field
                .Codes[random.Next(field.Codes.Count)]
                .Value,
            _ => random.NextInt64((long)Math.Pow(10, random.Next(field.Length) + 1))
                * new decimal(1, 0, 0, field.Kind != FieldKind.Digits && random.Next(2) == 0, (byte)field.Scale),
        };
}
