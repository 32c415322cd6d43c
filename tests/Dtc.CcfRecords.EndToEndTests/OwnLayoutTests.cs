namespace Dtc.CcfRecords.EndToEndTests;

public class OwnLayoutTests
{
    private static readonly OwnDepotfLayout Own = new();

    [Fact]
    public void DEPOTF_declared_again_gives_the_same_values_from_every_form()
    {
        string[] paths =
        [
            .. Directory.GetFiles(Repository.Path("tests", "Corpus", "files", "clean"), "depotf-*"),
            Repository.CorpusFile("forms/blocked-trimmed-ccf"),
            Repository.CorpusFile("forms/utf-16be"),
        ];
        paths
            .Should()
            .HaveCount(12)
            .And.AllSatisfy(path =>
                CcfFile.ReadAll(path, Own).Should().HaveCount(12).And.Equal(CcfFile.ReadAll(path, Layouts.Depotf))
            );
    }

    [Fact]
    public void A_layout_of_ones_own_allocates_nothing_per_record()
    {
        static long Allocated<T>(RecordLayout<T> layout, int count)
            where T : struct
        {
            byte[] bytes = CcfFile.ToBytes(layout, new T[count]);
            return Allocations.Of(() =>
            {
                using CcfFileReader<T> file = CcfFile.Open(new MemoryStream(bytes), layout);
                while (file.Read()) { }
            });
        }

        Allocated(Own, 1000).Should().BeGreaterThanOrEqualTo(Allocated(Own, 50_000));
        Allocated(BalanceLayout.Instance, 1000)
            .Should()
            .BeGreaterThanOrEqualTo(Allocated(BalanceLayout.Instance, 50_000));
    }
}
