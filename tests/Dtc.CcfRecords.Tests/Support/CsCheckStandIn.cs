#if !NET
namespace CsCheck;

/// <summary>CsCheck has no build for .NET Framework. This is enough of it to run the same properties there, without shrinking.</summary>
internal class Gen<T>(Func<Random, T> generate)
{
    public Gen.Lengths<T[]> Array =>
        new((random, length) => [.. Enumerable.Range(0, length).Select(_ => Next(random))]);

    public T Next(Random random) => generate(random);

    public Gen<T> Where(Func<T, bool> holds) =>
        new(random => Enumerable.Repeat(random, 1000).Select(Next).First(holds));

    public Gen<TResult> Select<TResult>(Func<T, TResult> map) => new(random => map(Next(random)));

    public Gen<TResult> SelectMany<TNext, TResult>(Func<T, Gen<TNext>> next, Func<T, TNext, TResult> map) =>
        new(random => Next(random) is var first ? map(first, next(first).Next(random)) : default);
}

internal static class Gen
{
    public static Numbers<int> Int { get; } = new(n => n, int.MaxValue);

    public static Numbers<byte> Byte { get; } = new(n => (byte)n, 256);

    public static Gen<bool> Bool { get; } = OneOfConst(false, true);

    public static Texts Char { get; } = new();

    public static Texts String => Char;

    public static Gen<T> Const<T>(T value) => OneOfConst(value);

    public static Gen<T> OneOfConst<T>(params T[] values) => new(random => values[random.Next(values.Length)]);

    public static Gen<T> OneOf<T>(params Gen<T>[] choices) =>
        new(random => OneOfConst(choices).Next(random).Next(random));

    public static Gen<T> Frequency<T>(params (int Weight, Gen<T> Choice)[] choices) =>
        OneOf([.. choices.SelectMany(pair => Enumerable.Repeat(pair.Choice, pair.Weight))]);

    public static Gen<T> Enum<T>() => OneOfConst((T[])System.Enum.GetValues(typeof(T)));

    public static Gen<(T1, T2)> Select<T1, T2>(Gen<T1> a, Gen<T2> b) => new(random => (a.Next(random), b.Next(random)));

    public static Gen<(T1, T2, T3)> Select<T1, T2, T3>(Gen<T1> a, Gen<T2> b, Gen<T3> c) =>
        new(random => (a.Next(random), b.Next(random), c.Next(random)));

    public static Gen<(T1, T2, T3, T4)> Select<T1, T2, T3, T4>(Gen<T1> a, Gen<T2> b, Gen<T3> c, Gen<T4> d) =>
        new(random => (a.Next(random), b.Next(random), c.Next(random), d.Next(random)));

    public static Gen<TResult> Select<T1, T2, T3, T4, T5, TResult>(
        Gen<T1> a,
        Gen<T2> b,
        Gen<T3> c,
        Gen<T4> d,
        Gen<T5> e,
        Func<T1, T2, T3, T4, T5, TResult> map
    ) => new(random => map(a.Next(random), b.Next(random), c.Next(random), d.Next(random), e.Next(random)));

    internal sealed class Numbers<T>(Func<int, T> convert, int limit) : Gen<T>(random => convert(random.Next(limit)))
    {
        public Gen<T> this[int least, int most] => new(random => convert(random.Next(least, most + 1)));
    }

    internal sealed class Lengths<T>(Func<Random, int, T> generate)
    {
        public Gen<T> this[int length] => this[length, length];

        public Gen<T> this[int least, int most] => new(random => generate(random, random.Next(least, most + 1)));
    }

    internal sealed class Texts
    {
        public Gen<char> this[string characters] => OneOfConst(characters.ToCharArray());

        public Gen<string> this[Gen<char> characters, int least, int most] =>
            characters.Array[least, most].Select(chars => new string(chars));
    }
}
#endif
