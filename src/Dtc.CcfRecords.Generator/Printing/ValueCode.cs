namespace Dtc.CcfRecords.Generator;

/// <summary>The C# that converts between a column and a property's type.</summary>
internal static class ValueCode
{
    /// <summary>A number that its type cannot hold throws, and so rejects its record.</summary>
    public static string Read(ValueContent value, Target target)
    {
        FieldType type = value.Type;
        ColumnIndex column = value.Column;
        string read = type.Kind switch
        {
            ValueKind.String => $"row.GetString({column})",
            ValueKind.Integer when type.Name == "long" => $"row.GetInt64({column})",
            ValueKind.Integer when type.Name == "ulong" => $"(ulong)row.GetDecimal({column})",
            ValueKind.Integer or ValueKind.Enum => $"checked(({type.Name})row.GetInt64({column}))",
            ValueKind.Decimal => $"row.GetDecimal({column})",
            ValueKind.Double when type.Name == "float" => $"row.GetSingle({column})",
            ValueKind.Double => $"row.GetDouble({column})",
            ValueKind.Boolean => $"row.GetInt64({column}) != 0",
            ValueKind.DateOnly => $"{type.Name}.FromDateTime(row.GetDate({column}))",
            ValueKind.DateTime => $"row.GetDate({column})",
            ValueKind.TimeOnly => $"{type.Name}.FromTimeSpan(row.GetTime({column}))",
            _ => $"row.GetTime({column})",
        };
        string isNull = $"row.IsNull({column})" + (value.IsZeroNull ? $" || row.GetInt64({column}) == 0" : "");
        return type.IsNullable ? $"{isNull} ? default({type.ToCode(target)}) : {read}" : read;
    }

    /// <summary>An expression of a type that <see cref="CcfFileWriter.WriteValues"/> takes.</summary>
    public static string Write(ValueContent value, string source)
    {
        string orNull = value.Type.IsNullable ? "?" : "";
        return value.Type.Kind switch
        {
            ValueKind.Integer when value.Type.Name is not ("int" or "long") => $"(decimal{orNull}){source}",
            ValueKind.DateOnly => $"{source}{orNull}.ToDateTime(global::System.TimeOnly.MinValue)",
            ValueKind.TimeOnly => $"{source}{orNull}.ToTimeSpan()",
            _ => source,
        };
    }
}
