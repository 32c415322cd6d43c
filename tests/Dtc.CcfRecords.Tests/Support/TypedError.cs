namespace Dtc.CcfRecords.Tests;

/// <summary>Calls <c>TryRead</c> of a layout whose record type the test does not know.</summary>
internal sealed class TypedError(byte[] record, CcfEncoding encoding) : ILayoutFactory<RecordError>
{
    public RecordError Create(RecordLayout layout) => throw new NotSupportedException();

    public RecordError CreateTyped<T>(RecordLayout<T> layout)
        where T : struct
    {
        Assert.True(layout.TryRead(record, encoding, out _, out RecordError error) == (error.Code == CcfCode.None));
        return error;
    }
}
