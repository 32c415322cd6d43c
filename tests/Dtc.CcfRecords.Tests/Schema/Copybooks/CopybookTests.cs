namespace Dtc.CcfRecords.Tests;

public class CopybookTests
{
    [Fact]
    public void Record_types_redefine_one_area() =>
        EntryLayout
            .Instance.ToCopybook()
            .Should()
            .Be(
                """
                      * ENTRY
                      * 62 bytes. Signs are punched as in EBCDIC, also in ASCII.
                       01  ENTRY-RECORD.
                      *     type: 'M' M, 'DT' DT
                           05  ENTRY-KIND                         PIC X(2).
                           05  ENTRY-DETAIL                       PIC X(60).
                           05  ENTRY-TYPE-M                      REDEFINES ENTRY-DETAIL.
                               10  ENTRY-MEMO                     PIC X(60).
                           05  ENTRY-TYPE-DT                     REDEFINES ENTRY-DETAIL.
                               10  ENTRY-COUNTER                  PIC 9(4) COMP.
                      *     date yyddd
                               10  ENTRY-DAY                      PIC 9(5).
                      *     packed or blank V2
                               10  ENTRY-FEE                      PIC S9(3)V9(2) COMP-3.
                               10  FILLER                         PIC X(50).

                """
            );

    [Fact]
    public void Every_layout_gets_names_and_lines_that_COBOL_allows()
    {
        string awkward = new Awkward().ToCopybook();
        awkward
            .Should()
            .ContainAll(
                "MYOWNLAY-RECORD.",
                "MYOWNLAY-RECORD-2 ",
                "PIC VP(2)9(3).",
                "PIC X(3).",
                "PIC V9(2).",
                "MYOWNLAY-A-B-C-D-E-F-G-H-I-J-K "
            );
        RecordLayout[] others = [.. Layouts.All, Layouts.CcfII, BalanceLayout.Instance];
        others
            .Select(layout => layout.ToCopybook())
            .Append(awkward)
            .SelectMany(copybook => copybook.Split('\n'))
            .Should()
            .OnlyContain(line => line.Length <= 72);
    }

    [Fact]
    public void A_clause_with_no_room_beside_its_name_goes_on_the_next_line() =>
        new Crowded()
            .ToCopybook()
            .Should()
            .MatchRegex(@"10  CROWD-ABCDEFGHIJKLMNOPQRSTUVWX\n +PIC S9\(13\)V9\(14\) COMP-3\.\n");

    private record struct Typed(FixedText Kind, decimal Wide);

    private sealed class Crowded() : RecordLayout<Typed>("CROWD", 15)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Typed r)
        {
            r.Kind = f.RecordType(1, 1, "A,B", r.Kind);
            if (r.Kind == "A")
            {
                r.Wide = f.Packed(2, 14, scale: 14, r.Wide, "Abcdefghijklmnopqrstuvwx");
            }
        }
    }

    private record struct Values(decimal Small, int Odd, decimal Fraction, decimal Wide);

    private sealed class Awkward() : RecordLayout<Values>("My own layout", 23)
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Values r)
        {
            r.Small = f.Digits(1, 3, scale: 5, r.Small, "Record");
            r.Odd = f.Binary(4, 3, r.Odd, "Gr\u00F6\u00DFe");
            r.Fraction = f.Digits(7, 2, scale: 2, r.Fraction);
            r.Wide = f.Packed(9, 15, scale: 14, r.Wide, "A_b_c_d_e_f_g_h_i_j_k_l_m");
        }
    }
}
