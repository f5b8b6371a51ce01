using CsCheck;

namespace Tests;

/// <summary>
/// Checks a property on the same samples in every run. CsCheck's own seed fixes only the first sample.
/// </summary>
internal static class Seeded
{
    public static void Check<T>(Gen<T> samples, Action<T> property, int count = 2000)
    {
        var random = new PCG(stream: 1, seed: 40);
        for (int i = 0; i < count; i++)
        {
            T sample = samples.Generate(random, null, out _);
            if (Record.Exception(() => property(sample)) is { } failure)
                Assert.Fail($"Sample {i}, {CsCheck.Check.Print(sample)}: {failure}");
        }
    }
}
