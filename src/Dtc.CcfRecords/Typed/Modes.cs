namespace Dtc.CcfRecords;

/// <summary>The mode of a <see cref="FieldMap{TMode}"/> that decodes ASCII. It compiles to straight-line code.</summary>
internal readonly struct ReadingAscii;

/// <summary>The same for EBCDIC, so that no field has to ask which it is.</summary>
internal readonly struct ReadingEbcdic;

/// <summary>Decodes a record of any other code page, once its schema has shown that every character fits its property.</summary>
internal readonly struct ReadingCodePage;

/// <summary>Encodes the usual values straight into a record's bytes. For any other it gives up, and the record is written by its schema.</summary>
internal readonly struct Writing;

/// <summary>Everything else: it shows each field to a <see cref="LayoutDescriber"/>, or copies its value to or from a <see cref="Row"/>.</summary>
internal readonly struct Visiting;
