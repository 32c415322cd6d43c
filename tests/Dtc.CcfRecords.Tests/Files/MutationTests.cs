namespace Dtc.CcfRecords.Tests;

/// <summary>
/// A damaged file never reads as good with other records, but for the kinds that docs/diagnostics.md lists under what
/// cannot be detected. Each exception here is one line of that list.
/// </summary>
public class MutationTests
{
    private static readonly Gen<(SimpleFile, int)> Files = Gen.Select(
        FormTests.Files.Where(file => file.Padded < 900).Select(file => file with { Count = 12 }),
        Gen.Int
    );

    [Fact]
    public void A_byte_inserted_or_lost() => Files.ForAll(500, input =>
        {
            (SimpleFile file, Random random) = (input.Item1, new(input.Item2));
            byte[] bytes = file.ToBytes();
            for (int i = 0; i < 12; i++)
            {
                int at = random.Next(bytes.Length);
                byte[] typed =
                    i % 2 == 0
                        ? []
                        : (file.Charset == Charset.Ebcdic ? Bytes.Ebcdic : Bytes.Latin1).GetBytes([
                            "07A "[random.Next(4)],
                        ]);
                Outcome outcome = Outcome.Of(
                    [.. bytes.Take(at), .. typed, .. bytes.Skip(at + 1 - typed.Length)],
                    file.LayoutIfNeeded
                );

                // The length of a trimmed line says nothing, and a line that ends in no blank may have been trimmed.
                bool mayBeTrimmed =
                    file.IsTrimmed
                    || (
                        typed.Length == 0
                        && file.Padded == 0
                        && file.Texts().Any(text => text.Length == file.Length && text[^1] != ' ')
                    );
                AssertNotSilent(file, outcome, $"at {at}", () =>
                    file.Framing == CcfFraming.Lines && mayBeTrimmed && Changes(file, outcome).Count == 1
                );
            }
        });

    [Fact]
    public void A_run_zeroed() => Files.ForAll(500, input =>
        {
            (SimpleFile file, Random random) = (input.Item1, new(input.Item2));
            RecordLayout layout = Layouts.Find(file.Function)!;
            for (int i = 0; i < 12; i++)
            {
                byte[] bytes = file.ToBytes();
                int at = random.Next(bytes.Length);
                bytes.AsSpan(at, Math.Min(random.Next(1, i % 2 == 0 ? 20 : 400), bytes.Length - at)).Clear();
                Outcome outcome = Outcome.Of(bytes, file.LayoutIfNeeded);

                // Low-values are padding in text, and an absent value elsewhere.
                bool IsTextOrAbsent(string value) =>
                    value.EndsWith("=null", StringComparison.Ordinal)
                    || value.EndsWith("=None", StringComparison.Ordinal)
                    || layout.Columns.Single(column => column.Name == value.Split('=')[0]).Codec.IsText;
                AssertNotSilent(file, outcome, $"at {at}", () =>
                    Changes(file, outcome).SelectMany(values => values).All(IsTextOrAbsent)
                );
            }
        });

    [Fact]
    public void A_record_or_a_part_repeated() => Files.ForAll(400, input =>
        {
            (SimpleFile file, int line) = (input.Item1, 1 + Math.Abs(input.Item2 % 11));
            Outcome recordRepeated = file.Read(texts => texts.Insert(line, texts[line]));
            Outcome fileRepeated = Outcome.Of([.. file.ToBytes(), .. file.ToBytes()], file.LayoutIfNeeded);
            if (file.Envelope == CcfEnvelope.None)
            {
                // There is no count to check, so every record must be returned, including the repeated ones.
                List<string> expected = [.. file.Expected];
                expected.Insert(line, expected[line]);
                recordRepeated.ShouldBe(expected, $"{file}");
                fileRepeated.ShouldBe(file.Expected.Concat(file.Expected), $"{file}");
            }
            else
            {
                recordRepeated.Failure.Should().NotBeNull($"{file}");
                fileRepeated.Failure.Should().NotBeNull($"{file}");
            }
        });

    private static void AssertNotSilent(SimpleFile file, Outcome outcome, string where, Func<bool> isListed) =>
        Assert.True(
            outcome.Failure is not null
                || outcome.Records.SequenceEqual(file.Expected)
                || (outcome.Records.Count == file.Count && isListed()),
            $"{file} {where}: {outcome.Records.Count} records, {string.Join(" ", Changes(file, outcome).SelectMany(values => values))}"
        );

    /// <summary>For each record that differs, its values that do.</summary>
    private static List<string[]> Changes(SimpleFile file, Outcome outcome) =>
        [
            .. outcome
                .Records.Zip(file.Expected, (found, expected) => found.Split('|').Except(expected.Split('|')).ToArray())
                .Where(values => values.Length > 0),
        ];
}
