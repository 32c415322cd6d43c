namespace Dtc.CcfRecords.Tests;

public class CopybookPrinterTests
{
    [Theory]
    [InlineData("float", 4)]
    [InlineData("float", 8)]
    [InlineData("float ieee", 4)]
    [InlineData("float ieee", 8)]
    [InlineData("bcd V2", 3)]
    [InlineData("text utf-16be", 6)]
    public void A_printed_kind_is_read_back(string kind, int length)
    {
        LayoutField field = RecordLayout.FromCopybook(LayoutOf(kind, length).ToCopybook()).Fields.Single();

        (field.Format, field.Length).Should().Be((kind, length));
    }

    [Theory]
    [InlineData("hex")]
    [InlineData("text utf-8")]
    public void A_kind_with_no_picture_is_named_in_a_comment(string kind) =>
        LayoutOf(kind, 4).ToCopybook().Should().Contain($"*     {kind}\n").And.Contain("PIC X(4).");

    [Theory]
    [InlineData("binary little")]
    [InlineData("float ieee little")]
    [InlineData("edited 9,99 decimal comma")]
    public void A_kind_that_needs_an_option_of_the_compiler_is_refused(string kind) =>
        Assert.Throws<NotSupportedException>(() => LayoutOf(kind, 4).ToCopybook()).Message.Should().Contain(kind);

    private static RecordLayout LayoutOf(string kind, int length) =>
        RecordLayout.FromJson(
            $$"""
            { "Version": 2, "Name": "K", "RecordLength": {{length}},
              "Fields": [{ "Name": "Amount", "Position": 1, "Length": {{length}}, "Kind": "{{kind}}" }] }
            """
        );
}
