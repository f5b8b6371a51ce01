namespace Benchmarks;

/// <summary>Lets contenders take turns, so that a busy moment of the machine falls on all of them alike.</summary>
internal static class Turns
{
    /// <summary>The least time that each has taken.</summary>
    public static double[] Best(int turns, params Func<double>[] contenders)
    {
        double[] best = Array.ConvertAll(contenders, _ => double.MaxValue);
        for (int turn = 0; turn < turns; turn++)
        {
            for (int i = 0; i < contenders.Length; i++)
                best[i] = Math.Min(best[i], contenders[i]());
        }

        return best;
    }
}
