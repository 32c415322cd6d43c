using System.Data.Common;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>GnuCOBOL as an independent reader and writer.</summary>
public partial class CobolTests : Workspace
{
    public static TheoryData<string> Functions => [.. Layouts.All.Select(layout => layout.Name)];

    [TheoryWith(Needs.Cobol)]
    [MemberData(nameof(Functions))]
    public void A_program_with_our_copybook_reads_our_file_and_gets_the_same_values(string function)
    {
        RecordLayout layout = Layouts.Find(function)!;
        string copybook = Ccf("layouts", function, "--as", "copybook").ShouldExit(0).Output;
        copybook.Split('\n').Should().OnlyContain(line => line.Length <= 72);
        Save("record.cpy", copybook);
        Ccf(
                "write",
                Records(function),
                "--layout",
                function,
                "--envelope",
                "none",
                "--framing",
                "fixed",
                "-o",
                "in.dat"
            )
            .ShouldExit(0);

        // Each item is shown under the name that the copybook gives it, if the record is of its group's type.
        LayoutField typeField = layout.Fields.FirstOrDefault(field => field.Kind == FieldKind.RecordType);
        List<string> statements = [];
        (string qualifier, string condition) = ("", "1 = 1");
        foreach (
            Match item in Item()
                .Matches(copybook)
                .Where(item => item.Groups["name"].Value is not ("FILLER" or "DTFLGD-DETAIL" or "PARTPO-DETAIL"))
        )
        {
            string name = item.Groups["name"].Value,
                picture = item.Groups["picture"].Value;
            (qualifier, condition) =
                picture == ""
                    ? (
                        $" OF {name}",
                        $"{function}-{typeField.Name}{(function == "PARTPO" ? $" OF {name}" : "")} = '{string.Join("' OR '", name.Split('-')[2..])}'"
                    )
                    : (qualifier, condition);
            statements.Add(
                picture == "" ? ""
                : picture[0] == 'X' ? $"IF {condition} DISPLAY {name}{qualifier} END-IF"
                : $"IF {condition} IF {name}{qualifier} IS NUMERIC MOVE {name}{qualifier} TO SHOWN DISPLAY SHOWN ELSE DISPLAY 'blank' END-IF END-IF"
            );
        }

        string[] shown = RunCobol(
            $"""
            SELECT DATA-FILE ASSIGN 'in.dat'. DATA DIVISION. FILE SECTION. FD DATA-FILE.
            >>SOURCE FIXED
                   COPY 'record.cpy'.
                   >>SOURCE FREE
            WORKING-STORAGE SECTION. 01 SHOWN PIC -9(18).9(12).
            PROCEDURE DIVISION. OPEN INPUT DATA-FILE.
            PERFORM FOREVER READ DATA-FILE AT END EXIT PERFORM END-READ
            {string.Join("\n", statements)}
            END-PERFORM. CLOSE DATA-FILE.
            """
        ).Lines;

        shown
            .Select(line => line.TrimEnd(' ', '\0'))
            .Should()
            .Equal(
                File.ReadLines(Records(function))
                    .Select(line => JsonNode.Parse(line)!)
                    .SelectMany(record =>
                        layout
                            .Fields.Where(field =>
                                field.Name != ""
                                && (
                                    field.RecordTypes.Count == 0
                                    || field.RecordTypes.Contains((string)record[typeField.Name])
                                )
                            )
                            .OrderBy(field => field.Position)
                            .Select(field => AsCobolShowsIt(field, record[field.Name]))
                    )
            );
    }

    [FactWith(Needs.Cobol)]
    public void Packed_binary_and_signed_numbers_from_a_program_read_as_what_it_moved_in()
    {
        static Balance Signed(Balance b, int sign) =>
            b with
            {
                Amount = sign * b.Amount,
                Units = sign * b.Units,
                Half = sign * b.Half,
                Big = sign * b.Big,
                Rate = sign * b.Rate,
                Change = sign * b.Change,
                Wide = sign * b.Wide,
            };
        Balance largest = new()
        {
            Account = "MAX",
            Amount = 999_999_999.99m,
            Units = 999_999_999_999_999_999,
            Small = 999,
            Half = 9999,
            Word = 999_999_999,
            Big = 999_999_999_999_999_999,
            Rate = 99_999.9999m,
            Change = 9_999_999.99m,
            Wide = 99_999_999_999_999_999_999.99999999m,
            Note = "LARGEST",
        };
        Balance small = new()
        {
            Amount = 0.1m,
            Units = 10,
            Small = 1,
            Half = 10,
            Word = 3338,
            Big = 21,
            Rate = 0.0001m,
            Change = 0.1m,
            Wide = 0.00000001m,
        };
        Balance[] moved = [largest, Signed(largest, -1), small, Signed(small, -1), default];

        RunCobol(
            $"""
            SELECT DATA-FILE ASSIGN 'out.dat'. DATA DIVISION. FILE SECTION. FD DATA-FILE.
            01 B. 05 B-ACCOUNT PIC X(6). 05 B-AMOUNT PIC S9(9)V99 COMP-3. 05 B-UNITS PIC S9(18) COMP-3. 05 B-SMALL PIC 9(3) COMP-3.
              05 B-HALF PIC S9(4) COMP. 05 B-WORD PIC 9(9) COMP. 05 B-BIG PIC S9(18) COMP. 05 B-RATE PIC S9(5)V9(4) COMP.
              05 B-CHANGE PIC S9(7)V99. 05 B-WIDE PIC S9(20)V9(8) COMP-3. 05 B-NOTE PIC X(10). 05 FILLER PIC X(4).
            PROCEDURE DIVISION. OPEN OUTPUT DATA-FILE.
            {string.Join("\n", moved.SelectMany(balance => typeof(Balance).GetProperties()
                .Select(property => string.Create(CultureInfo.InvariantCulture, $"MOVE {(property.GetValue(balance) is FixedText text ? $"'{text} '" : property.GetValue(balance))} TO B-{property.Name}."))
                .Append("WRITE B.")))}
            CLOSE DATA-FILE.
            """
        );
        CcfFile.ReadAll(In("out.dat"), BalanceLayout.Instance).Should().Equal(moved);
    }

    [FactWith(Needs.Cobol)]
    public void Every_other_usage_from_a_program_reads_as_what_it_moved_in_and_is_written_the_same()
    {
        // PIC N is left out, because GnuCOBOL 3 does not store it as UTF-16.
        (string Clauses, string Low, string High)[] items =
        [
            ("BINARY-CHAR", "-128", "127"),
            ("BINARY-CHAR UNSIGNED", "1", "255"),
            ("BINARY-SHORT", "-32768", "32767"),
            ("BINARY-SHORT UNSIGNED", "1", "65534"),
            ("BINARY-LONG", "-2147483648", "2147483647"),
            ("BINARY-LONG UNSIGNED", "1", "4294967294"),
            ("BINARY-DOUBLE", "-9223372036854775807", "9223372036854775807"),
            ("BINARY-DOUBLE UNSIGNED", "1", "18446744073709551614"),
            ("PIC S9(4) COMP-5", "-2", "9999"),
            ("PIC S9(7)V99 COMP-5", "-0.01", "1234567.89"),
            ("PIC S9(9) COMP", "-2", "123456789"),
            ("PIC 99 COMP-X", "1", "99"),
            ("PIC 9(7) COMP-X", "1", "9999999"),
            ("PIC 9(12) COMP-X", "1", "999999999999"),
            ("PIC X(3) COMP-X", "1", "1234567"),
            ("PIC 9(4) COMP-6", "1", "9876"),
            ("PIC 9(3)V99 COMP-6", "0.01", "987.65"),
            ("COMP-1", "-118.625", "0.5"),
            ("COMP-2", "-0.015625", "123456789.25"),
        ];
        string copybook = "01 R.\n" + string.Concat(items.Select((item, i) => $"05 F{i} {item.Clauses}.\n"));
        string[][] moved =
        [
            [.. items.Select(item => item.Low)],
            [.. items.Select(item => item.High)],
        ];
        IEnumerable<string> statements = moved.SelectMany(values =>
            values.Select((value, i) => $"MOVE {value} TO F{i}.").Append("WRITE R.")
        );
        RunCobol(
            $"""
            SELECT DATA-FILE ASSIGN 'out.dat'. DATA DIVISION. FILE SECTION. FD DATA-FILE.
            {copybook}
            PROCEDURE DIVISION. OPEN OUTPUT DATA-FILE.
            {string.Join("\n", statements)}
            CLOSE DATA-FILE.
            """
        );

        RecordLayout layout = RecordLayout.FromCopybook(copybook, new() { LittleEndian = true });
        CcfReadOptions options = new() { Encoding = CcfEncoding.Ascii, Framing = CcfFraming.Fixed };
        using DbDataReader rows = CcfFile.Open(In("out.dat"), layout, options).AsDataReader();
        using MemoryStream output = new();
        using CcfFileWriter writer = CcfFile.Create(output, layout, null, new() { Framing = CcfFraming.Fixed });
        foreach (string[] expected in moved)
        {
            object[] values = new object[items.Length];
            rows.Read().Should().BeTrue();
            rows.GetValues(values);
            values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)).Should().Equal(expected);
            writer.WriteValues(values);
        }

        writer.Complete();
        output.ToArray().Should().Equal(File.ReadAllBytes(In("out.dat")));
    }

    [FactWith(Needs.Cobol)]
    public void The_copybooks_of_ones_own_layouts_read_what_we_wrote()
    {
        Save("balance.cpy", BalanceLayout.Instance.ToCopybook());
        Save("entry.cpy", EntryLayout.Instance.ToCopybook());
        CcfWriteOptions bare = new() { Envelope = CcfEnvelope.None, Framing = CcfFraming.Fixed };
        Save(
            "in.dat",
            CcfFile.ToBytes(
                BalanceLayout.Instance,
                [
                    new()
                    {
                        Amount = -12.34m,
                        Word = 70_000,
                        Rate = -0.5m,
                        Note = "LAST",
                    },
                ],
                null,
                bare
            )
        );
        RunCobol(
            """
            SELECT DATA-FILE ASSIGN 'in.dat'. DATA DIVISION. FILE SECTION. FD DATA-FILE.
            >>SOURCE FIXED
                   COPY 'balance.cpy'.
                   WORKING-STORAGE SECTION.
                   COPY 'entry.cpy'.
                   >>SOURCE FREE
            PROCEDURE DIVISION. OPEN INPUT DATA-FILE. READ DATA-FILE.
            DISPLAY BALANC-AMOUNT ' ' BALANC-WORD ' ' BALANC-RATE ' ' BALANC-NOTE LENGTH OF ENTRY-TYPE-DT. CLOSE DATA-FILE.
            """
        )
            .Lines.Should()
            .Equal("-000000012.34 000070000 -00000.5000 LAST      60");
    }

    private static string AsCobolShowsIt(LayoutField field, JsonNode? value)
    {
        static string Number(string digits) =>
            decimal.Parse(digits, CultureInfo.InvariantCulture)
                .ToString(
                    " 000000000000000000.000000000000;-000000000000000000.000000000000",
                    CultureInfo.InvariantCulture
                );
        string Spelling() => field.Codes.First(code => code.Value == $"{value}").Key;
        return field.Kind switch
        {
            FieldKind.Text or FieldKind.Cusip => $"{value}",
            FieldKind.Participant => $"{value}".PadLeft(8)[^field.Length..].TrimEnd(),
            FieldKind.Flag when value is null => "",
            FieldKind.Letter => $"{value}" == "None" ? "" : Spelling(),
            FieldKind.Time when value is not null => Number($"{value}".Replace(":", "", StringComparison.Ordinal)),
            FieldKind.Constant or FieldKind.Flag or FieldKind.RecordType => Spelling().TrimEnd(),
            FieldKind.Code => Number(Spelling()),
            FieldKind.Date => Number(
                value is null
                    ? "0"
                    : ((DateTime)value).ToString(
                        field.Format.Split(' ')[1].Replace('c', 'y').Replace('m', 'M'),
                        CultureInfo.InvariantCulture
                    )
            ),
            _ => value is null ? "blank" : Number($"{value}"),
        };
    }

    private Result RunCobol(string program)
    {
        Save(
            "program.cob",
            $"IDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.\n{program}\nSTOP RUN.\n"
        );
        Run(["cobc", "-x", "-free", "-fsign=EBCDIC", "program.cob"]).ShouldExit(0);
        return Run([In("program")]).ShouldExit(0);
    }

    [GeneratedRegex(@"^ +(05|10)  (?<name>\S+)\s+(PIC (?<picture>\S+)|REDEFINES)", RegexOptions.Multiline)]
    private static partial Regex Item();
}
