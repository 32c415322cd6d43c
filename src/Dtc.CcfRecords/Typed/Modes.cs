namespace Dtc.CcfRecords;

/// <summary>
/// The mode of a <see cref="FieldMap{TMode}"/> that decodes ASCII. It compiles to straight-line code.
/// </summary>
internal readonly struct ReadingAscii;

/// <summary>Decodes EBCDIC. It is a separate mode so that no field has to test the encoding.</summary>
internal readonly struct ReadingEbcdic;

/// <summary>
/// Decodes a record of any other code page, once its schema has shown that every character fits its property.
/// </summary>
internal readonly struct ReadingCodePage;

/// <summary>
/// The fast path for writing, which encodes values directly into a record's bytes. If it cannot encode one, the record
/// is written by its schema.
/// </summary>
internal readonly struct Writing;

/// <summary>
/// Declares each field to a <see cref="LayoutDescriber"/>, or copies its value to or from a <see cref="Row"/>.
/// </summary>
internal readonly struct Visiting;
