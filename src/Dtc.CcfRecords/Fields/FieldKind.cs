namespace Dtc.CcfRecords;

/// <summary>How the bytes of a field are read.</summary>
public enum FieldKind
{
    /// <summary>Characters, without trailing blanks and low-values.</summary>
    Text = 1,

    /// <summary>The identifier of a security.</summary>
    Cusip = 2,

    /// <summary>A participant's number.</summary>
    Participant = 3,

    /// <summary>An unsigned number, one digit a byte.</summary>
    Digits = 4,

    /// <summary>A number with one digit a byte and a sign, which is usually punched over the last digit.</summary>
    SignedDigits = 5,

    /// <summary>A packed number (COBOL <c>COMP-3</c>), or packed digits with no sign.</summary>
    Packed = 6,

    /// <summary>A two's complement integer (COBOL <c>COMP</c>).</summary>
    Binary = 7,

    /// <summary>An unsigned binary integer.</summary>
    UnsignedBinary = 8,

    /// <summary>A calendar date.</summary>
    Date = 9,

    /// <summary>A time of day.</summary>
    Time = 10,

    /// <summary>Digits that stand for a member of an enum.</summary>
    Code = 11,

    /// <summary>One of two characters.</summary>
    Flag = 12,

    /// <summary>The value that chooses the rest of the layout.</summary>
    RecordType = 13,

    /// <summary>Text that is the same in every record. It has no column.</summary>
    Constant = 14,

    /// <summary>Packed or binary bytes that are not read. They have no column.</summary>
    BinaryFiller = 15,

    /// <summary>One character that stands for a member of an enum.</summary>
    Letter = 16,

    /// <summary>A number as it is printed: with leading blanks, or with an explicit decimal point or sign.</summary>
    EditedNumber = 17,

    /// <summary>A floating-point number (COBOL <c>COMP-1</c> and <c>COMP-2</c>). Its column holds doubles.</summary>
    FloatingPoint = 18,
}
