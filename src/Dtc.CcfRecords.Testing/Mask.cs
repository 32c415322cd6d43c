namespace Dtc.CcfRecords.Testing;

/// <summary>
/// Makes a copy of a file with made-up values, that reads or fails as the file does.
/// <para>
/// The copy still shows the counts, lengths and order of the records, the dates of the file itself, listed codes, flags,
/// signs and blanks, the number of digits in each number, the decade of each date, and which values are equal. It is for
/// the file's owner to decide whether a copy may leave.
/// </para>
/// </summary>
public static class Mask
{
    internal const int MaxLength = 256 << 20;

    private const int MaxAttempts = 12;

    /// <summary>
    /// Returns the copy, in the file's own form. Each call has another random key, which is not kept.
    /// </summary>
    /// <param name="file">The file, good or bad, of up to 256 MiB.</param>
    /// <param name="layout">Its layout, unless its header names a known one.</param>
    /// <param name="options">As for reading it.</param>
    /// <param name="record">
    /// If given, the copy has only the record of this number and those that must surround it.
    /// </param>
    /// <exception cref="ArgumentException">The file is too large, or has no such record.</exception>
    /// <exception cref="NotSupportedException">No copy was found that fails as the file does.</exception>
    public static byte[] Copy(
        byte[] file,
        RecordLayout? layout = null,
        CcfReadOptions? options = null,
        long? record = null
    )
    {
        ArgumentNullException.ThrowIfNull(file);
        RequireLength(file.Length);
        layout = layout?.WithRows(LayoutSchema.AllRows);
        options = options?.Copy() ?? new();
        options.OnRejected = null;
        options.Logger = null;
        options.MaxRejectedRecords = long.MaxValue;

        bool mayBeUnicode =
            (options.Encoding ?? layout?.Schema.Encoding)?.IsEbcdic != true && layout?.Schema.HasEncodedText != true;
        Wrapping wrapping = new(file, mayBeUnicode);
        CcfReadOptions unwrapped = options.Copy();
        unwrapped.Encoding = wrapping.IsUnicode ? CcfEncoding.Ascii : options.Encoding;
        byte[] bytes = wrapping.Bytes;
        if (record is { } number)
        {
            bytes = Excerpt.Of(bytes, new(bytes, layout, unwrapped), number);
            file = wrapping.Restore(bytes, isExcerpt: true);
        }

        // A made-up value can be right or wrong by chance, so each copy is read, and another key tried if it differs.
        FileParts cut = new(bytes, layout, unwrapped);
        string errors = ErrorsOf(file, layout, options);
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            using MadeUpBytes madeUp = new(cut.Encoding);
            byte[]? masked = new FileMasker(bytes, cut, madeUp).TryMask(zeroesSummands: attempt >= MaxAttempts / 2);
            byte[]? copy = masked is null ? null : wrapping.Restore(masked, record is not null);
            if (copy is not null && ErrorsOf(copy, layout, options) == errors)
            {
                return copy;
            }
        }

        throw new NotSupportedException(
            "No masked copy reads as the file does, because that depends on the values themselves. Name "
                + "its layout, encoding and framing, or pick one record."
        );
    }

    internal static void RequireLength(long length)
    {
        if (length > MaxLength)
        {
            throw new ArgumentException(
                $"The file has more than {MaxLength >> 20} MiB, which is the most that can be masked."
            );
        }
    }

    /// <summary>The code, record and field of each error.</summary>
    private static string ErrorsOf(byte[] file, RecordLayout? layout, CcfReadOptions options)
    {
        List<CcfDiagnostic> errors = [];
        CcfFileReader? reader = null;
        try
        {
            reader = layout is null ? CcfFile.Open(file, options) : CcfFile.Open(file, layout, options);
            while (reader.Read()) { }
        }
        catch (CcfFormatException error) when (reader is null || !reader.Diagnostics.Contains(error.Diagnostic))
        {
            errors.Add(error.Diagnostic);
        }
        catch (CcfFormatException)
        {
            // The reader's diagnostics have it.
        }
        finally
        {
            errors.AddRange(reader?.Diagnostics.Where(diagnostic => diagnostic.Severity == CcfSeverity.Error) ?? []);
            reader?.Dispose();
        }

        return string.Join("\n", errors.Select(error => $"{error.Code} {error.Record} {error.Field}"));
    }
}
