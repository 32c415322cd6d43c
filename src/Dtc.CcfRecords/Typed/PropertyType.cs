namespace Dtc.CcfRecords;

/// <summary>
/// Converts between a property of type <typeparamref name="T"/> and a field's value. Nothing is boxed.
/// </summary>
internal static class PropertyType<T>
{
    private static readonly IPropertyConverter<T>? Converter =
        Array.Find(Storage.ValueTypes, storage => storage is IPropertyConverter<T>) as IPropertyConverter<T>;

    public static bool IsNullable => default(T) is null;

    /// <summary>The storage for this type, or <see cref="Storage.None"/> if the type cannot hold a field.</summary>
    public static Storage Storage
    {
        get
        {
            if (typeof(T) == typeof(string))
            {
                return Storage.String;
            }

            if (typeof(T) == typeof(FixedText))
            {
                return Storage.InlineText;
            }

            return Converter as Storage ?? Storage.None;
        }
    }

    /// <summary>Converts text. <typeparamref name="T"/> must be a string or a <see cref="FixedText"/>.</summary>
    public static T FromText(ReadOnlySpan<char> text)
    {
        if (typeof(T) == typeof(string))
        {
            return (T)(object)text.ToString();
        }

        FixedText inline = FixedText.TryParse(text, out FixedText parsed) ? parsed : default;
        return Unsafe.As<FixedText, T>(ref inline);
    }

    public static T FromValue(FieldValue value) => Converter!.ToProperty(value);

    public static FieldValue ToValue(T value) => Converter!.FromProperty(value);
}
