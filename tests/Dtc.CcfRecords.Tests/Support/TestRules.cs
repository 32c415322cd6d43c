namespace Dtc.CcfRecords.Tests;

/// <summary>Makes the rules that detection would give framing.</summary>
internal static class TestRules
{
    public static RecordRules InAscii(RecordLayout layout, EnvelopeShape shape = null, params string[] dataTypes)
    {
        ControlRecognizer recognizer = new(shape is null ? [] : [shape], CcfEncoding.Ascii, dataTypes);
        return new(layout, CcfEncoding.Ascii, new ControlRecords(layout.Schema, shape, recognizer));
    }
}
