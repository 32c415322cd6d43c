namespace Dtc.CcfRecords.Tests;

public class ValueChangeTests
{
    [Theory]
    [InlineData("sign", "- 12345")]
    [InlineData("credit", "CR12345")]
    [InlineData("negated both ways", "  12345")]
    [InlineData("sign both ways", "- 12345")]
    public void A_changed_value_is_read_typed_and_refused_in_the_other_ways(string change, string record)
    {
        Changing layout = new(change);
        byte[] file = Bytes.Of(record + "\n");

        Action[] otherWays =
        [
            () => layout.Inspect(Bytes.Of(record), CcfEncoding.Ascii),
            () => CcfFile.Open(new MemoryStream(file), layout).AsDataReader(),
            () => CcfFile.Open(new MemoryStream(file), layout).ReadBatches().GetEnumerator().MoveNext(),
        ];
        foreach (Action read in otherWays)
        {
            Assert.Throws<InvalidOperationException>(read).Message.Should().Contain("changes the value of Amount");
        }

        CcfFile.ReadAll(new MemoryStream(file), layout).Single().Amount.Should().Be(-123.45m);
    }

    [Fact]
    public void A_further_property_may_be_computed_and_may_reject_values() =>
        new Changing("further").Inspect(Bytes.Of("- 12345"), CcfEncoding.Ascii).Should().HaveCount(2);

    [Fact]
    public void The_column_order_names_only_columns() =>
        Assert
            .Throws<InvalidOperationException>(() => new Changing("further", "Amuont"))
            .Message.Should()
            .Contain("no column Amuont");

    [Fact]
    public void One_name_with_two_lists_of_values_cannot_be_printed()
    {
        RecordLayout layout = RecordLayout.FromJson(
            """
            { "Version": 1, "Name": "TWO", "RecordLength": 2, "Fields": [
              { "Name": "Type", "Position": 1, "Length": 1, "Kind": "type A,B" },
              { "Name": "State", "Position": 2, "Length": 1, "Kind": "code 1=On", "When": ["A"] },
              { "Name": "State", "Position": 2, "Length": 1, "Kind": "code 1=Off", "When": ["B"] } ] }
            """
        );
        Assert.Throws<NotSupportedException>(layout.ToCSharp).Message.Should().Contain("lists other values");
    }

    private record struct Posting(FixedText Sign, decimal Amount, decimal Signed);

    private sealed class Changing(string change, params string[] order)
        : RecordLayout<Posting>("CHANGE", 7, "", new() { ColumnOrder = order })
    {
        protected override void Map<TMode>(ref FieldMap<TMode> f, ref Posting r)
        {
            r.Sign = f.Text(1, 2, r.Sign);
            int sign = r.Sign == (change == "credit" ? "CR" : "-") ? -1 : 1;
            r.Amount = change switch
            {
                "sign" or "credit" => sign * f.Digits(3, 5, 2, r.Amount),
                "negated both ways" => -f.Digits(3, 5, 2, -r.Amount),
                "sign both ways" => sign * f.Digits(3, 5, 2, Math.Abs(r.Amount), "Amount"),
                _ => f.Digits(3, 5, 2, r.Amount),
            };
            r.Signed = r.Sign == "?" ? throw new FormatException() : sign * r.Amount;
        }
    }
}
