using System.Globalization;
using System.Reflection;

namespace Dtc.CcfRecords.Tests;

/// <summary>Calls the typed API for a layout whose record type is known only at run time.</summary>
internal abstract class TypedRecords
{
    public static TypedRecords For(RecordLayout layout)
    {
        Type[] recordType = layout.GetType().BaseType.GetGenericArguments();
        return (TypedRecords)Activator.CreateInstance(typeof(Of<>).MakeGenericType(recordType), layout);
    }

    /// <summary>Reads the records of a file, and writes them again in the same encoding and framing.</summary>
    public abstract void Copy(byte[] from, byte[] to);

    public abstract CcfFileWriter CreateWriter(Stream stream, ControlRecord header, CcfWriteOptions options);

    /// <summary>Sets each column's property to its value, and returns an action that writes this record.</summary>
    public abstract Action PrepareWrite(CcfFileWriter writer, object?[] values);

    private static object ToPropertyType(object value, Type type)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return value switch
        {
            string name when type.IsEnum => Enum.Parse(type, name),
            string text when type == typeof(FixedText) => (FixedText)text,
            string text when type == typeof(LongText) => (LongText)text,
            string text when type == typeof(Cusip) => (Cusip)text,
            string text when type == typeof(ParticipantId) => (ParticipantId)text,
            decimal number => Convert.ChangeType(number, type, CultureInfo.InvariantCulture),
            _ => value,
        };
    }

    private sealed class Of<T>(RecordLayout<T> layout) : TypedRecords
        where T : struct
    {
        public override void Copy(byte[] from, byte[] to)
        {
            using CcfFileReader<T> file = CcfFile.Open(new MemoryStream(from), layout);
            CcfWriteOptions options = new() { Encoding = file.Encoding, Framing = file.Framing };
            using CcfFileWriter<T> writer = CcfFile.Create(new MemoryStream(to), layout, null, options);
            while (file.Read())
            {
                writer.Write(file.Current);
            }

            writer.Complete();
        }

        public override CcfFileWriter CreateWriter(Stream stream, ControlRecord header, CcfWriteOptions options) =>
            CcfFile.Create(stream, layout, header, options);

        public override Action PrepareWrite(CcfFileWriter writer, object?[] values)
        {
            object record = default(T);
            for (int i = 0; i < values.Length; i++)
            {
                if (values[i] is not null)
                {
                    PropertyInfo property = typeof(T).GetProperty(layout.Columns[i].Name);
                    property.SetValue(record, ToPropertyType(values[i], property.PropertyType));
                }
            }

            return () => ((CcfFileWriter<T>)writer).Write((T)record);
        }
    }
}
