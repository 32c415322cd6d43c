using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>Finds the decimal number that a float or a double stands for. A cast would keep only 7 or 15 digits.</summary>
internal static class FloatToDecimal
{
    private const int MaxScale = 28;

    /// <summary>Returns null for a value that is no number or too large.</summary>
    /// <param name="value">A float or a double.</param>
    /// <param name="scale">The decimal places of the field. A result with more is one that does not fit.</param>
    public static decimal? Convert(object value, int scale)
    {
        double number = ((IConvertible)value).ToDouble(null);
        string digits = number.ToString("G17", CultureInfo.InvariantCulture);
        if (!decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal precise))
        {
            return null;
        }

        bool IsSame(decimal candidate)
        {
            double back = double.Parse(candidate.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            return value is float ? (float)back == (float)number : back == number;
        }

        decimal cast = ((IConvertible)value).ToDecimal(null);
        if (IsSame(cast))
        {
            return cast;
        }

        // A sum such as 0.1 + 0.2 is off in its last digit, which the cast drops.
        decimal rounded = decimal.Round(precise, Math.Min(scale, MaxScale));
        return IsSame(rounded) || rounded == cast ? rounded : precise;
    }
}
