using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;

namespace Dtc.CcfRecords.Tests;

/// <summary>Everything that reading a file gave.</summary>
internal sealed class Outcome
{
    // The tests spell millions of records, so reflection is done once for each type.
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> SortedProperties = new();
    private static readonly ConcurrentDictionary<Type, MethodInfo> CurrentGetters = new();

    public List<string> Records { get; } = [];

    public CcfFileReader? File { get; private set; }

    public CcfDiagnostic? Failure { get; private set; }

    public IReadOnlyList<CcfDiagnostic> Diagnostics => File?.Diagnostics ?? [Failure!];

    public static Outcome Of(string text, RecordLayout? layout = null, CcfReadOptions? options = null) =>
        Of(Bytes.Of(text), layout, options);

    public static Outcome Of(byte[] bytes, RecordLayout? layout = null, CcfReadOptions? options = null) =>
        Of(new MemoryStream(bytes), layout, options);

    public static Outcome Of(Stream stream, RecordLayout? layout = null, CcfReadOptions? options = null)
    {
        Outcome outcome = new();
        try
        {
            using CcfFileReader file = outcome.File = layout is null
                ? CcfFile.Open(stream, options)
                : CcfFile.Open(stream, layout, options);
            while (file.Read())
            {
                outcome.AddCurrent();
            }
        }
        catch (CcfFormatException bad)
        {
            outcome.Failure = bad.Diagnostic;
        }

        return outcome;
    }

    public static async Task<Outcome> OfAsync(Stream stream, RecordLayout? layout, CcfReadOptions options)
    {
        Outcome outcome = new();
        try
        {
            await using CcfFileReader file = outcome.File = await (
                layout is null ? CcfFile.OpenAsync(stream, options) : CcfFile.OpenAsync(stream, layout, options)
            );
            while (await file.ReadAsync())
            {
                outcome.AddCurrent();
            }
        }
        catch (CcfFormatException bad)
        {
            outcome.Failure = bad.Diagnostic;
        }

        return outcome;
    }

    /// <summary>Every property of a record, spelled as the corpus spells it and sorted by name.</summary>
    public static string Spell(object record)
    {
        PropertyInfo[] properties = SortedProperties.GetOrAdd(record.GetType(), type =>
            [
                .. type.GetProperties()
                    .Where(property => property.CanWrite)
                    .OrderBy(property => property.Name, StringComparer.Ordinal),
            ]
        );
        bool hasLetters = record is DtfpartRecord or PartpoRecord or SlradjRecord;
        return string.Join(
            "|",
            Array.ConvertAll(properties, property => $"{property.Name}={Spell(property.GetValue(record), hasLetters)}")
        );
    }

    public static string Join(IEnumerable<(string Name, string Value)> properties) =>
        string.Join(
            "|",
            properties
                .OrderBy(property => property.Name, StringComparer.Ordinal)
                .Select(property => $"{property.Name}={property.Value}")
        );

    public void ShouldBe(IEnumerable<string> records, string because = "")
    {
        Failure.Should().BeNull(because);
        Assert.Equal(records, Records);
    }

    public void ShouldFail(CcfCode code, string mentions = "")
    {
        Failure.Should().NotBeNull();
        Failure!.Code.Should().Be(code, Failure.Message);
        Assert.Contains(mentions, Failure.Message, StringComparison.Ordinal);
    }

    public void ShouldEqual(Outcome other)
    {
        Assert.Equal(other.Records, Records);
        Assert.Equal(other.Diagnostics, Diagnostics);
    }

    private static string Spell(object? value, bool enumsAreLetters) =>
        value switch
        {
            null => "null",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            Enum code when enumsAreLetters && !Enum.IsDefined(code.GetType(), code) =>
                $"{(char)Convert.ToInt32(code, null)}",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static MethodInfo CurrentGetter(Type reader) =>
        typeof(Outcome)
            .GetMethod(nameof(Current), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(reader.GetGenericArguments());

    private static object Current<T>(CcfFileReader<T> file)
        where T : struct => file.Current;

    private void AddCurrent() =>
        Records.Add(Spell(CurrentGetters.GetOrAdd(File!.GetType(), CurrentGetter).Invoke(null, [File])!));
}
