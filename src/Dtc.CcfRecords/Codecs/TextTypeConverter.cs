using System.ComponentModel;
using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>Lets configuration binders and data grids make a value from a string.</summary>
internal abstract class TextTypeConverter(Func<string, object?> parse) : TypeConverter
{
    public override bool CanConvertFrom(ITypeDescriptorContext? context, Type sourceType) =>
        sourceType == typeof(string);

    public override object? ConvertFrom(ITypeDescriptorContext? context, CultureInfo? culture, object value) =>
        value is string text ? parse(text) : base.ConvertFrom(context, culture, value);
}
