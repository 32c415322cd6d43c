namespace Dtc.CcfRecords;

/// <summary>Converts between a property and a field's value. The tests of the type fold away, and nothing is boxed.</summary>
internal static class PropertyType<T>
{
    public static bool IsNullable => default(T) is null;

    /// <summary>How a field is held in this type, or <see cref="Storage.None"/> if none can be.</summary>
    public static Storage Storage { get; } =
        true switch
        {
            _ when typeof(T) == typeof(string) => Storage.String,
            _ when typeof(T) == typeof(FixedText) => Storage.InlineText,
            _ when Is<int>() => Storage.Int32,
            _ when Is<long>() => Storage.Int64,
            _ when Is<decimal>() => Storage.Decimal,
            _ when Is<DateTime>() => Storage.Date,
            _ when Is<TimeSpan>() => Storage.Time,
            _ when Is<bool>() => Storage.Boolean,
            _ => Storage.None,
        };

    public static T FromText(ReadOnlySpan<char> text) =>
        typeof(T) == typeof(string)
            ? (T)(object)text.ToString()
            : From<FixedText>(FixedText.TryParse(text, out FixedText inline) ? inline : default);

    public static T FromValue(FieldValue value) =>
        true switch
        {
            _ when Is<decimal>() => From(value.Decimal),
            _ when value.Integer is null => default!,
            _ when Is<int>() => From((int?)value.Integer),
            _ when Is<DateTime>() => From<DateTime>(new DateTime(value.Integer.Value)),
            _ when Is<TimeSpan>() => From<TimeSpan>(new TimeSpan(value.Integer.Value)),
            _ when Is<bool>() => From<bool>(value.Integer != 0),
            _ => From(value.Integer),
        };

    public static FieldValue ToValue(T value) =>
        true switch
        {
            _ when Is<decimal>() => new(null, To<decimal>(value)),
            _ when Is<int>() => new(To<int>(value)),
            _ when Is<DateTime>() => new(To<DateTime>(value)?.Ticks),
            _ when Is<TimeSpan>() => new(To<TimeSpan>(value)?.Ticks),
            _ when Is<bool>() => To<bool>(value) is { } flag ? new(flag ? 1 : 0) : default,
            _ => new(To<long>(value)),
        };

    public static TValue? To<TValue>(T value)
        where TValue : struct =>
        typeof(T) == typeof(TValue) ? Unsafe.As<T, TValue>(ref value) : Unsafe.As<T, TValue?>(ref value);

    [MethodImpl(AggressiveInlining)]
    private static bool Is<TValue>()
        where TValue : struct => typeof(T) == typeof(TValue) || typeof(T) == typeof(TValue?);

    private static T From<TValue>(TValue? value)
        where TValue : struct
    {
        TValue plain = value.GetValueOrDefault();
        return typeof(T) == typeof(TValue) ? Unsafe.As<TValue, T>(ref plain) : Unsafe.As<TValue?, T>(ref value);
    }
}
