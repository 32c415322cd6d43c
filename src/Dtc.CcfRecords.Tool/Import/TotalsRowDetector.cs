using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Tool;

internal enum TotalsEvidence
{
    None,
    Weak,
    Strong,
}

/// <summary>
/// Recognizes a spreadsheet's row of totals, which holds numbers and at most one label. The evidence is a word such as
/// "Total", a number that is the sum of its column, and empty cells where the row above has text.
/// </summary>
internal sealed partial class TotalsRowDetector(RecordLayout layout)
{
    // The sums are floating-point numbers, like a spreadsheet's, so that they cannot overflow.
    private const double Tolerance = 1e-11;

    private readonly double[] _sums = new double[layout.Columns.Count];
    private long _rowCount;
    private int _labelCountAbove;

    /// <summary>Judges the next row, and adds it to the sums.</summary>
    public TotalsEvidence Add(object?[] values)
    {
        bool hasSum = false;
        int labelCount = 0;
        bool hasTotalWord = false;
        for (int ordinal = 0; ordinal < values.Length; ordinal++)
        {
            object? value = values[ordinal];
            if (value is decimal or double)
            {
                double amount = Convert.ToDouble(value, CultureInfo.InvariantCulture);
                hasSum |= Math.Abs(amount - _sums[ordinal]) < Math.Abs(amount) * Tolerance;
                _sums[ordinal] += amount;
            }
            else if (!string.IsNullOrWhiteSpace(Convert.ToString(value, CultureInfo.InvariantCulture)))
            {
                labelCount++;

                // A code or record type that is named Total is data.
                bool isText = CellParser.IsText(layout.Columns[ordinal].Kind);
                hasTotalWord |= isText && value is string text && TotalWord().IsMatch(text);
            }
        }

        bool hasGaps = labelCount < _labelCountAbove;
        bool sumsSeveralRows = hasSum && _rowCount > 1;
        _labelCountAbove = labelCount;
        _rowCount++;
        return labelCount switch
        {
            0 when sumsSeveralRows && hasGaps => TotalsEvidence.Strong,
            1 when hasTotalWord && (hasSum || hasGaps) => TotalsEvidence.Strong,
            1 when hasTotalWord || (sumsSeveralRows && hasGaps) => TotalsEvidence.Weak,
            _ => TotalsEvidence.None,
        };
    }

    /// <summary>Matches text such as Total, Grand Total, SUM: or Summe, in any letter case.</summary>
    [GeneratedRegex(
        @"^\W*((grand|sub)\W?)?(total[es]?|totaal|sum|s[ou]mm?[ae]|gesamt(summe)?)\W*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TotalWord();
}
