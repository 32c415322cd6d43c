namespace Dtc.CcfRecords;

/// <summary>The details that every kind of number has.</summary>
/// <param name="Storage">The type that holds the value.</param>
/// <param name="Scale">The number of implied decimal places.</param>
/// <param name="IsOptional">Whether the field may be all blanks, low-values or high-values.</param>
internal readonly record struct NumberFormat(Storage Storage, int Scale = 0, bool IsOptional = false)
{
    /// <summary>The zeros that are implied before the decimal point (COBOL <c>P</c>).</summary>
    public int ImpliedZeros { get; init; }

    /// <summary>Whether the field may be wider than a decimal. Each value is then checked as it is read.</summary>
    public bool MayOverflow { get; init; }
}
