namespace Dtc.CcfRecords;

/// <summary>Writes a file of <typeparamref name="T"/> records.</summary>
/// <typeparam name="T">The record type.</typeparam>
public sealed class CcfFileWriter<T> : CcfFileWriter
    where T : struct
{
    private readonly RecordLayout<T> _layout;
    private readonly RowBinding _binding;
    private readonly CcfEncoding _encoding;

    internal CcfFileWriter(RecordLayout<T> layout, FileComposer composer, ByteSink sink)
        : base(composer, sink)
    {
        _layout = layout;
        _binding = layout.NewBinding(composer.Record);
        _encoding = composer.Encoding;
    }

    /// <summary>Adds a record.</summary>
    /// <exception cref="ArgumentException">
    /// A value does not fit its field. The record is not written, and the writer remains usable.
    /// </exception>
    public void Write(T record) => GetResult(Add(ref record, isAsync: false, default));

    /// <inheritdoc cref="Write"/>
    public async ValueTask WriteAsync(T record, CancellationToken cancellationToken = default) =>
        await Add(ref record, isAsync: true, cancellationToken).ConfigureAwait(false);

    private ValueTask Add(ref T record, bool isAsync, CancellationToken cancellationToken)
    {
        RequireOpen(cancellationToken);
        _layout.Encode(ref record, _binding, _encoding);
        return AddRecord(_layout.Schema, _layout.RecordLength, isAsync, cancellationToken);
    }
}
