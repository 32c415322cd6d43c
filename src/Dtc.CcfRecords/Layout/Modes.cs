namespace Dtc.CcfRecords;

/// <summary>The mode of a <see cref="FieldMap{TMode}"/> that decodes ASCII. It compiles to straight-line code.</summary>
internal readonly struct ReadingAscii;

/// <summary>The same for EBCDIC, so that no field has to ask which it is.</summary>
internal readonly struct ReadingEbcdic;

/// <summary>The mode of a <see cref="FieldMap{TMode}"/> that shows each field to an <see cref="IFieldVisitor"/>.</summary>
internal readonly struct Visiting;

/// <summary>Everything but reading: describing a layout, and taking the values out of a record.</summary>
internal interface IFieldVisitor
{
    /// <summary>Returns the cell that the field's value is exchanged with.</summary>
    Cell Visit(in FieldDeclaration declaration);
}
