using System.Globalization;
using CustomLayout;
using Dtc.CcfRecords;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

// A made-up COLOAN record as text, with no header.
string line = "    035226061  037833100".PadRight(61) + "0000000001200" + "00001872500000" + "000000000022470000";
using MemoryStream stream = new(CcfEncoding.Ascii.GetBytes(line + "\n"));

ColoanLayout layout = new();
foreach (Coloan loan in CcfFile.ReadAll(stream, layout))
{
    Console.WriteLine(
        $"{loan.LoanDate:yyyy-MM-dd} {loan.Cusip} {loan.ShareQuantity} at {loan.PricePerShare} = {loan.Valuation}"
    );
}

// Two records in EBCDIC, each behind its descriptor word. The first has a line-end byte (0x15) in its account.
byte[] postings = Convert.FromHexString(
    "000E0000" + "C1" + "00000015" + "000123456D" + "000D0000" + "D4" + "00000015" + "D9C5D5E3"
);
foreach (Posting posting in CcfFile.ReadAll(new MemoryStream(postings), new PostingLayout()))
{
    Console.WriteLine($"Account {posting.Account}: {(posting.Type == "A" ? posting.Amount : posting.Memo)}");
}
