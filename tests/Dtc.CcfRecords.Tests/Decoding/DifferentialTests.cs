namespace Dtc.CcfRecords.Tests;

/// <summary>Typed reading, decoding by schema and reading through a tiny buffer give the same values and the same errors.</summary>
public class DifferentialTests
{
    public static TheoryData<string> Functions => [.. SimpleFile.Functions];

    public static TheoryData<string> Names => CorpusCase.Names();

    [Theory]
    [MemberData(nameof(Names))]
    public void On_the_corpus(string name) =>
        Differential.Check(CorpusCase.All[name].Bytes, CorpusCase.All[name].Layout, CorpusCase.All[name].Options(1000));

    [Theory]
    [MemberData(nameof(Functions))]
    public void On_damaged_records(string function) =>
        Gen.Select(
                Gen.OneOfConst(SimpleFile.FoundFramings),
                Gen.OneOfConst(Charset.Latin1, Charset.Ebcdic, Charset.Utf16),
                Gen.Bool,
                Gen.Int
            )
            .Where(input => input.Item2 != Charset.Utf16 || input.Item1 <= CcfFraming.Lines)
            .ForAll(30, input =>
            {
                const string Likely = "0123456789  \0\0\u00FF\u009F{}AJpy*TPEN/.-\u00E9";
                Random random = new(input.Item4);
                SimpleFile file = new(function, Count: 80)
                {
                    Framing = input.Item1,
                    Charset = input.Item2,
                    IsTrimmed = input.Item3,
                };
                byte[] bytes = file.ToBytes(texts =>
                {
                    for (int i = 0; i < 100; i++)
                    {
                        int line = random.Next(5, 81),
                            position = random.Next(file.Length) + 1,
                            length = Math.Min(random.Next(3) == 0 ? random.Next(1, 20) : 1, file.Length - position + 1);
                        char character =
                            random.Next(4) == 0 ? (char)random.Next(0x20, 0x80) : Likely[random.Next(Likely.Length)];
                        texts[line] = texts[line].Overwrite(position, new(character, length));
                    }
                });

                Differential.Check(bytes, null, new() { MaxRejectedRecords = 1000 });
            });

    [Fact]
    public void On_damaged_packed_and_binary_numbers() => Gen.Int.ForAll(60, seed =>
        {
            Random random = new(seed);
            CcfWriteOptions form = new() { Encoding = CcfEncoding.All[random.Next(2)], Framing = CcfFraming.Fixed };
            byte[] bytes = CcfFile.ToBytes(BalanceLayout.Instance, new Balance[60], options: form);
            for (int i = 0; i < 300; i++)
            {
                bytes[random.Next(80, 61 * 80)] = (byte)(
                    random.Next(5) == 0 ? random.Next(256) : (random.Next(10) << 4) + random.Next(14)
                );
            }

            Differential.Check(bytes, BalanceLayout.Instance, new() { MaxRejectedRecords = 1000 });
        });
}
