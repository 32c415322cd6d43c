namespace Dtc.CcfRecords;

// Without its own operator a string would be converted first, which throws if it does not fit.
public readonly partial struct FixedText
{
    /// <summary>Whether the two are equal.</summary>
    public static bool operator ==(FixedText left, FixedText right) => left.Equals(right);

    /// <summary>Whether the two differ.</summary>
    public static bool operator !=(FixedText left, FixedText right) => !left.Equals(right);

    /// <inheritdoc cref="Equals(string)"/>
    public static bool operator ==(FixedText left, string? right) => left.Equals(right);

    /// <summary>Whether the two differ, once the string is normalised as by <see cref="Parse"/>.</summary>
    public static bool operator !=(FixedText left, string? right) => !left.Equals(right);

    /// <inheritdoc cref="Equals(string)"/>
    public static bool operator ==(string? left, FixedText right) => right.Equals(left);

    /// <summary>Whether the two differ, once the string is normalised as by <see cref="Parse"/>.</summary>
    public static bool operator !=(string? left, FixedText right) => !right.Equals(left);

    /// <summary>As <see cref="Equals(string)"/>, but null equals only null.</summary>
    public static bool operator ==(FixedText? left, string? right) => right is null ? !left.HasValue : left?.Equals(right) == true;

    /// <summary>Whether the two differ. Null differs from all but null.</summary>
    public static bool operator !=(FixedText? left, string? right) => !(left == right);

    /// <summary>As <see cref="Equals(string)"/>, but null equals only null.</summary>
    public static bool operator ==(string? left, FixedText? right) => right == left;

    /// <summary>Whether the two differ. Null differs from all but null.</summary>
    public static bool operator !=(string? left, FixedText? right) => !(left == right);

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator <(FixedText left, FixedText right) => left.CompareTo(right) < 0;

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator <=(FixedText left, FixedText right) => left.CompareTo(right) <= 0;

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator >(FixedText left, FixedText right) => left.CompareTo(right) > 0;

    /// <summary>Compares in ordinal order.</summary>
    public static bool operator >=(FixedText left, FixedText right) => left.CompareTo(right) >= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <(FixedText left, string? right) => left.CompareTo(right) < 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <=(FixedText left, string? right) => left.CompareTo(right) <= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >(FixedText left, string? right) => left.CompareTo(right) > 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >=(FixedText left, string? right) => left.CompareTo(right) >= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <(string? left, FixedText right) => right.CompareTo(left) > 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator <=(string? left, FixedText right) => right.CompareTo(left) >= 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >(string? left, FixedText right) => right.CompareTo(left) < 0;

    /// <inheritdoc cref="CompareTo(string)"/>
    public static bool operator >=(string? left, FixedText right) => right.CompareTo(left) <= 0;
}
