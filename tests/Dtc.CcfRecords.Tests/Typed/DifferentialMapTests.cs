namespace Dtc.CcfRecords.Tests;

/// <summary>A layout's compiled <c>Map</c> agrees with the schema that it declares.</summary>
public class DifferentialMapTests
{
    [Fact]
    public void The_built_in_layouts_assign_what_they_declare() =>
        Assert.All(Layouts.All.Concat([Layouts.CcfHeader, Layouts.Cf2Ndm, Layouts.Cf2Ftp, Layouts.CcfII]), layout =>
            layout
                .GetType()
                .GetMethod(
                    "CheckAssignments",
                    System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Instance
                )
                .Invoke(layout, null)
        );

    [Theory]
    [MemberData(nameof(DifferentialTests.Functions), MemberType = typeof(DifferentialTests))]
    public void Typed_records_are_written_as_their_values_are(string function)
    {
        RecordLayout layout = Layouts.Find(function);
        byte[] bytes = new SimpleFile(function, Count: 12)
            {
                Charset = Charset.Ebcdic,
                Framing = CcfFraming.Fixed,
            }.ToBytes(),
            expected = Table.Rewritten(
                bytes,
                layout,
                new() { Encoding = CcfEncoding.Ebcdic037, Framing = CcfFraming.Fixed }
            ),
            written = new byte[expected.Length];
        TypedRecords.For(layout).Copy(bytes, written);
        written.Should().Equal(expected);
    }
}
