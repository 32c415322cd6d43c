namespace Dtc.CcfRecords;

// Without its own operator a string would be converted first, which throws if it does not fit.
public readonly partial struct Cusip
{
    /// <summary>Whether the two are equal.</summary>
    public static bool operator ==(Cusip left, Cusip right) => left.Equals(right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(Cusip left, Cusip right) => !left.Equals(right);

    /// <inheritdoc cref="Equals(string)"/>
    public static bool operator ==(Cusip left, string? right) => left.Equals(right);

    /// <summary>Whether the two differ, once the string is normalised as by <see cref="Parse"/>.</summary>
    public static bool operator !=(Cusip left, string? right) => !left.Equals(right);

    /// <inheritdoc cref="Equals(string)"/>
    public static bool operator ==(string? left, Cusip right) => right.Equals(left);

    /// <summary>Whether the two differ, once the string is normalised as by <see cref="Parse"/>.</summary>
    public static bool operator !=(string? left, Cusip right) => !right.Equals(left);

    /// <summary>As <see cref="Equals(string)"/>, but null equals only null.</summary>
    public static bool operator ==(Cusip? left, string? right) => right is null ? !left.HasValue : left?.Equals(right) == true;

    /// <summary>Whether the two differ. Null differs from all but null.</summary>
    public static bool operator !=(Cusip? left, string? right) => !(left == right);

    /// <summary>As <see cref="Equals(string)"/>, but null equals only null.</summary>
    public static bool operator ==(string? left, Cusip? right) => right == left;

    /// <summary>Whether the two differ. Null differs from all but null.</summary>
    public static bool operator !=(string? left, Cusip? right) => !(left == right);

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator <(Cusip left, Cusip right) => left.CompareTo(right) < 0;

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator <=(Cusip left, Cusip right) => left.CompareTo(right) <= 0;

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator >(Cusip left, Cusip right) => left.CompareTo(right) > 0;

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator >=(Cusip left, Cusip right) => left.CompareTo(right) >= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <(Cusip left, string? right) => left.CompareTo(right) < 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <=(Cusip left, string? right) => left.CompareTo(right) <= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >(Cusip left, string? right) => left.CompareTo(right) > 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >=(Cusip left, string? right) => left.CompareTo(right) >= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <(string? left, Cusip right) => right.CompareTo(left) > 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <=(string? left, Cusip right) => right.CompareTo(left) >= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >(string? left, Cusip right) => right.CompareTo(left) < 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >=(string? left, Cusip right) => right.CompareTo(left) <= 0;
}
