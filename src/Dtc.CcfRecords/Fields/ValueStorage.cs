using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>Converts between a property of type <typeparamref name="T"/> and a field's value, without boxing.</summary>
internal interface IPropertyConverter<T>
{
    T ToProperty(FieldValue value);

    FieldValue FromProperty(T property);
}

/// <summary>The storage of a value type. It serves properties of that type and of its nullable form.</summary>
internal abstract class ValueStorage<[DynamicallyAccessedMembers(Storage.DataTypeMembers)] T>
    : Storage,
        IPropertyConverter<T>,
        IPropertyConverter<T?>
    where T : struct
{
    [DynamicallyAccessedMembers(DataTypeMembers)]
    public sealed override Type DataType => typeof(T);

    public override FieldValue Example => FromColumnInteger(1, scale: 0);

    public sealed override object Box(FieldValue value) => Read(value);

    public override FieldValue Unbox(object value) => value is T typed ? Write(typed) : default;

    public override long ToColumnInteger(FieldValue value, int scale) => value.Integer ?? 0;

    public override FieldValue FromColumnInteger(long integer, int scale) => new(integer);

    T IPropertyConverter<T>.ToProperty(FieldValue value) => value.IsNull ? default : Read(value);

    T? IPropertyConverter<T?>.ToProperty(FieldValue value) => value.IsNull ? null : Read(value);

    FieldValue IPropertyConverter<T>.FromProperty(T property) => Write(property);

    FieldValue IPropertyConverter<T?>.FromProperty(T? property) => property is { } given ? Write(given) : default;

    protected abstract T Read(FieldValue value);

    protected abstract FieldValue Write(T value);
}

/// <summary>A number field accepts an int, a long or a decimal. Its codec then checks that the value fits.</summary>
internal abstract class NumberStorage<[DynamicallyAccessedMembers(Storage.DataTypeMembers)] T> : ValueStorage<T>
    where T : struct
{
    public sealed override FieldValue Unbox(object value) =>
        value is int or long or decimal ? new(null, ((IConvertible)value).ToDecimal(null)) : default;
}

internal sealed class Int32Storage : NumberStorage<int>
{
    public override string CSharpName => "int";

    public override object BoxColumnInteger(long integer, int scale) => (int)integer;

    protected override int Read(FieldValue value) => (int)value.Integer.GetValueOrDefault();

    protected override FieldValue Write(int value) => new(value);
}

internal sealed class Int64Storage : NumberStorage<long>
{
    public override string CSharpName => "long";

    public override object BoxColumnInteger(long integer, int scale) => integer;

    protected override long Read(FieldValue value) => value.Integer.GetValueOrDefault();

    protected override FieldValue Write(long value) => new(value);
}

/// <summary>A batch holds the number without its decimal point.</summary>
internal sealed class DecimalStorage : NumberStorage<decimal>
{
    public override string CSharpName => "decimal";

    public override long ToColumnInteger(FieldValue value, int scale)
    {
        if (!DecimalDigits.TryUnscale(value.Decimal ?? 0, scale, out long unscaled))
        {
            throw new OverflowException();
        }

        return unscaled;
    }

    public override FieldValue FromColumnInteger(long integer, int scale) =>
        new(null, DecimalDigits.FromUnscaled(integer, scale));

    public override object BoxColumnInteger(long integer, int scale) => DecimalDigits.FromUnscaled(integer, scale);

    protected override decimal Read(FieldValue value) => value.Decimal.GetValueOrDefault();

    protected override FieldValue Write(decimal value) => new(null, value);
}

/// <summary>A cell and a batch hold the bits of the double.</summary>
internal sealed class DoubleStorage : ValueStorage<double>
{
    public override string CSharpName => "double";

    public override FieldValue Example => Write(1);

    public override FieldValue Unbox(object value) =>
        value is double or float or int or long or decimal ? Write(((IConvertible)value).ToDouble(null)) : default;

    protected override double Read(FieldValue value) =>
        BitConverter.Int64BitsToDouble(value.Integer.GetValueOrDefault());

    protected override FieldValue Write(double value) => new(BitConverter.DoubleToInt64Bits(value));
}

/// <summary>A cell holds ticks, and a batch holds day numbers.</summary>
internal sealed class DateStorage : ValueStorage<DateTime>
{
    public override string CSharpName => nameof(DateTime);

    public override long ToColumnInteger(FieldValue value, int scale) => (value.Integer ?? 0) / TimeSpan.TicksPerDay;

    public override FieldValue FromColumnInteger(long integer, int scale) => new(integer * TimeSpan.TicksPerDay);

    public override object BoxColumnInteger(long integer, int scale) => new DateTime(integer * TimeSpan.TicksPerDay);

    protected override DateTime Read(FieldValue value) => new(value.Integer.GetValueOrDefault());

    protected override FieldValue Write(DateTime value) => new(value.Ticks);
}

/// <summary>A cell holds ticks, and a batch holds seconds.</summary>
internal sealed class TimeStorage : ValueStorage<TimeSpan>
{
    public override string CSharpName => nameof(TimeSpan);

    public override long ToColumnInteger(FieldValue value, int scale) => (value.Integer ?? 0) / TimeSpan.TicksPerSecond;

    public override FieldValue FromColumnInteger(long integer, int scale) => new(integer * TimeSpan.TicksPerSecond);

    protected override TimeSpan Read(FieldValue value) => new(value.Integer.GetValueOrDefault());

    protected override FieldValue Write(TimeSpan value) => new(value.Ticks);
}

internal sealed class BooleanStorage : ValueStorage<bool>
{
    public override string CSharpName => "bool";

    protected override bool Read(FieldValue value) => value.Integer != 0;

    protected override FieldValue Write(bool value) => new(value ? 1 : 0);
}
