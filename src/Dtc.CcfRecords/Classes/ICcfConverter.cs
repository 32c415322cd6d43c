namespace Dtc.CcfRecords;

/// <summary>Stands between a field and a property. One instance serves all files, so it must keep no state.</summary>
/// <typeparam name="TField">The type that the field is read as, such as <see cref="string"/>.</typeparam>
/// <typeparam name="TProperty">The type of the property, or of its elements.</typeparam>
public interface ICcfConverter<TField, TProperty>
{
    /// <summary>Converts a value that was read. An exception rejects the record, with its place.</summary>
    TProperty Read(TField value);

    /// <summary>Converts a value that is to be written.</summary>
    TField Write(TProperty value);
}
