namespace Dtc.CcfRecords.EndToEndTests;

/// <summary>The code that docs/structure.md shows. <see cref="ManualTests"/> holds the two together.</summary>
public class StructureExamples
{
    [Fact]
    public void Add_a_check()
    {
        string path = Repository.Path("samples", "layouts", "ach.json");

        LayoutDefinition definition = RecordLayout.FromFile(path).ToDefinition();
        definition.Checks.Add(new CheckDefinition { Field = "BatchHeader.BatchNumber", Sequence = 1 });
        RecordLayout strict = RecordLayout.Create(definition);

        // The sample's first batch has the number 886259.
        using CcfFileReader file = CcfFile.Open(Path.ChangeExtension(path, "dat"), strict);
        CcfFormatException error = Assert.Throws<CcfFormatException>(() => file.ReadBatches().Count());
        error.Diagnostic.Code.Should().Be(CcfCode.SequenceMismatch);
    }
}
