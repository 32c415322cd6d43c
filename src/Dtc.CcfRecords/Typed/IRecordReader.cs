using System.Diagnostics.CodeAnalysis;

namespace Dtc.CcfRecords;

/// <summary>Turns the bytes of one record into a typed value. Readers are stateless and thread-safe.</summary>
/// <typeparam name="T">The record type.</typeparam>
public interface IRecordReader<T>
{
    /// <summary>The length of a record in bytes.</summary>
    int RecordLength { get; }

    /// <summary>
    /// Decodes the first <see cref="RecordLength"/> bytes. It never throws or allocates, whatever the bytes hold.
    /// </summary>
    /// <param name="record">The record. Too few bytes are <see cref="CcfCode.WrongRecordLength"/>.</param>
    /// <param name="encoding">The character set of the bytes.</param>
    /// <param name="value">The record, or <c>default</c> if it is bad.</param>
    /// <param name="error">The first error, or <c>default</c> if there is none.</param>
    [SuppressMessage(
        "Naming",
        "CA1716",
        Justification = "Visual Basic can escape the name, and no other name is as clear."
    )]
    bool TryRead(ReadOnlySpan<byte> record, CcfEncoding encoding, out T value, out RecordError error);
}
