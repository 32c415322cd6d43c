namespace Dtc.CcfRecords;

/// <summary>Writes a file of <typeparamref name="T"/> records.</summary>
/// <typeparam name="T">The record type.</typeparam>
public sealed class CcfFileWriter<T> : CcfFileWriter
    where T : struct
{
    private readonly RecordLayout<T> _layout;
    private readonly RowBinding _binding;

    internal CcfFileWriter(RecordLayout<T> layout, FileComposer composer, ByteSink sink)
        : base(composer, sink)
    {
        (_layout, _binding) = (layout, layout.NewBinding());
    }

    /// <summary>Adds a record.</summary>
    /// <exception cref="ArgumentException">A value does not fit its field. Nothing of the record is written, and the writer can go on.</exception>
    public void Write(T record) => Finished(Add(record, isAsync: false, default));

    /// <inheritdoc cref="Write"/>
    public ValueTask WriteAsync(T record, CancellationToken cancellationToken = default) => Add(record, isAsync: true, cancellationToken);

    private ValueTask Add(T record, bool isAsync, CancellationToken cancellationToken)
    {
        _layout.CopyToRow(record, _binding);
        return AddRow(_binding.Row, isAsync, cancellationToken);
    }
}
