namespace Dtc.CcfRecords.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same values in every run. CsCheck's own seed fixes only the first of them.</summary>
    public static void ForAll<T>(this Gen<T> values, int count, Action<T> property)
    {
#if NET
        PCG random = new(stream: 1, seed: 2026);
        for (int i = 0; i < count; i++)
        {
            string seed = random.ToString();
            T value = values.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception)
            {
                // Runs it again under CsCheck, which shrinks the value and reports it.
                values.Sample(property, seed: seed, iter: 200, threads: 1);
                throw;
            }
        }
#else
        Random random = new(2026);
        for (int i = 0; i < count; i++)
        {
            property(values.Next(random));
        }
#endif
    }
}
