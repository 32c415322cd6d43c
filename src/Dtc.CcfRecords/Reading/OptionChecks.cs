namespace Dtc.CcfRecords;

/// <summary>Refuses a wrong option where it is set, rather than where it is used.</summary>
internal static class OptionChecks
{
    public static TEnum? Defined<TEnum>(TEnum? value)
        where TEnum : struct, Enum =>
        value is null || Enum.IsDefined(value.Value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"This is no {typeof(TEnum).Name}.");

    public static int? Length(int? value) =>
        value is null ? null : RecordLimits.RequireLength(value.Value, nameof(value));
}
