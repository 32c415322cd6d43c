using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>
/// The .NET type that holds a field's value, with every conversion to and from that type. To add a type, write a
/// subclass and add a field for it here.
/// </summary>
internal abstract class Storage
{
    public const DynamicallyAccessedMemberTypes DataTypeMembers =
        DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties;

    /// <summary>The field has no value, and so no column.</summary>
    public static readonly Storage None = new TextStorage();

    /// <summary>Text in a struct such as <see cref="FixedText"/>, which holds only Latin-1.</summary>
    public static readonly Storage InlineText = new TextStorage();

    public static readonly Storage String = new TextStorage();

    /// <summary>An enum in a typed record, and the name of its member in a table.</summary>
    public static readonly Storage Code = new TextStorage();

    public static readonly Storage Int32 = new Int32Storage();
    public static readonly Storage Int64 = new Int64Storage();
    public static readonly Storage Decimal = new DecimalStorage();
    public static readonly Storage Double = new DoubleStorage();
    public static readonly Storage Date = new DateStorage();
    public static readonly Storage Time = new TimeStorage();
    public static readonly Storage Boolean = new BooleanStorage();

    /// <summary>
    /// The storages whose values are a <see cref="FieldValue"/> in a cell and a value type elsewhere.
    /// </summary>
    public static readonly Storage[] ValueTypes = [Int32, Int64, Decimal, Double, Date, Time, Boolean];

    /// <summary>The type of the values in a table.</summary>
    [DynamicallyAccessedMembers(DataTypeMembers)]
    public abstract Type DataType { get; }

    /// <summary>The name of <see cref="DataType"/> in C# source.</summary>
    public abstract string CSharpName { get; }

    /// <summary>Some value that is not the type's default.</summary>
    public abstract FieldValue Example { get; }

    /// <summary>Converts a value that is not null to a <see cref="DataType"/>.</summary>
    public abstract object Box(FieldValue value);

    /// <summary>The reverse of <see cref="Box"/>. It gives a null value if the object is of another type.</summary>
    public abstract FieldValue Unbox(object value);

    /// <summary>The value as a batch's column of integers holds it. Null is zero.</summary>
    public abstract long ToColumnInteger(FieldValue value, int scale);

    /// <summary>The reverse of <see cref="ToColumnInteger"/>.</summary>
    public abstract FieldValue FromColumnInteger(long integer, int scale);

    /// <summary>The same as <see cref="Box"/> of <see cref="FromColumnInteger"/>.</summary>
    public virtual object BoxColumnInteger(long integer, int scale) => Box(FromColumnInteger(integer, scale));

    /// <summary>
    /// Text is held as characters in its cell and column, so it has none of the conversions of a value.
    /// </summary>
    private sealed class TextStorage : Storage
    {
        [DynamicallyAccessedMembers(DataTypeMembers)]
        public override Type DataType => typeof(string);

        public override string CSharpName => "string";

        public override FieldValue Example => new('1');

        public override object Box(FieldValue value) => throw new NotSupportedException();

        public override FieldValue Unbox(object value) => default;

        public override long ToColumnInteger(FieldValue value, int scale) => throw new NotSupportedException();

        public override FieldValue FromColumnInteger(long integer, int scale) => throw new NotSupportedException();
    }
}
