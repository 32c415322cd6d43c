using Dtc.CcfRecords;
using Dtc.CcfRecords.TestSupport;
using SharpFuzz;

// Writes seeds for the random copybooks: the two bytes that choose one, and a file in each framing.
if (args is ["seeds", string folder])
{
    for (int picked = 128; picked < 256; picked++)
    {
        RandomRecords records = new(picked);
        CcfWriteOptions form = new()
        {
            Encoding = CcfEncoding.All[picked / 4 % 2],
            Framing = (CcfFraming)(1 + (picked % 4)),
        };
        using MemoryStream seed = new();
        seed.Write([(byte)picked, 0]);
        using CcfFileWriter writer = CcfFile.Create(seed, RecordLayout.FromCopybook(records.Copybook()!), null, form);
        for (int i = 0; i < 10; i++)
        {
            writer.WriteValues(records.NextRow());
        }

        writer.Complete();
        File.WriteAllBytes(Path.Combine(folder, $"copybook-{picked}"), seed.ToArray());
    }

    return;
}

// For a parser, a fault is any exception but CcfLayoutException, or a layout that does not survive being printed and used.
if (args is ["copybook" or "json"])
{
    Fuzzer.OutOfProcess.Run(
        (string text) =>
        {
            RecordLayout layout;
            try
            {
                // Lines that begin with a question mark are the choices.
                CopybookOptions options = new();
                string[] lines = text.Split('\n');
                Array.ForEach(Array.FindAll(lines, line => line.StartsWith('?')), line => options.When.Add(line[1..]));
                layout =
                    args[0] == "json"
                        ? RecordLayout.FromJson(text)
                        : RecordLayout.FromCopybook(
                            string.Join('\n', lines.Where(line => !line.StartsWith('?'))),
                            options
                        );
            }
            catch (CcfLayoutException)
            {
                return;
            }

            RecordLayout.FromJson(layout.ToJson()).Inspect("1111111111"u8, CcfEncoding.Ascii);
        }
    );
    return;
}

// These are loaded on first use, because instrumented code must not run before the fuzzer has started.
string[] structuredFiles = ["ach.json", "holdings.json", "version-2.json"];
Lazy<RecordLayout[]> structured = new(() =>
    [
        .. structuredFiles
            .Select(name => RecordLayout.FromFile(Path.Combine(AppContext.BaseDirectory, name)))
            .SelectMany(layout => new[] { layout, layout.WithRows("*") }),
    ]
);

// The first two bytes of an input choose the layout and the options, and the rest is the file.
// A fault is any exception but CcfFormatException, or ways of reading that disagree.
// Outside AFL, one input is read from standard input.
Fuzzer.OutOfProcess.Run(input =>
{
    RecordLayout[] own = [BalanceLayout.Instance, EntryLayout.Instance, TagLayout.Instance];
    RecordLayout?[] layouts = [null, .. Layouts.All, .. own];
    int picked = Math.Max(input.ReadByte(), 0);

    // The upper half of the byte's values are random copybooks, with binary and packed items.
    // The six values below them are the layouts with structure, each as flat rows and as records.
    RecordLayout? layout = picked switch
    {
        >= 128 => RecordLayout.FromCopybook(new RandomRecords(picked).Copybook()!),
        >= 122 => structured.Value[picked - 122],
        _ => layouts[picked % layouts.Length],
    };
    int choice = Math.Max(input.ReadByte(), 0);
    CcfReadOptions options = new()
    {
        Framing = (choice & 7) is >= 1 and <= 4 ? (CcfFraming)(choice & 7) : null,
        Envelope = (choice >> 3 & 7) is >= 1 and <= 5 ? (CcfEnvelope)((choice >> 3 & 7) - 1) : null,
        Encoding = new[] { null, CcfEncoding.Ebcdic1047, CcfEncoding.Ascii, null }[choice >> 6],
        RecordLength = choice >> 6 == 3 ? 200 : null,
        MaxRejectedRecords = 20,
        Layouts = own,
    };

    using MemoryStream file = new();
    input.CopyTo(file);
    Differential.Check(file.ToArray(), layout, options);
});
