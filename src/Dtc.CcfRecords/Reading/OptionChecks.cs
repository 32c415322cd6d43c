namespace Dtc.CcfRecords;

/// <summary>Validates an option when it is set, so that the exception points at the code that set it.</summary>
internal static class OptionChecks
{
    public static TEnum? Defined<TEnum>(TEnum? value)
        where TEnum : struct, Enum
    {
        if (value is not null && !Enum.IsDefined(value.Value))
        {
            throw new ArgumentOutOfRangeException(nameof(value), value, $"This is not a {typeof(TEnum).Name}.");
        }

        return value;
    }

    public static int? Length(int? value) =>
        value is null ? null : RecordLimits.RequireLength(value.Value, nameof(value));
}
