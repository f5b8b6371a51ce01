namespace Tests.Fuzzing;

/// <summary>A target saw a wrong result. The first line of the message says of what kind.</summary>
internal sealed class Disagreement(string message) : Exception(message)
{
    public static void Check(string kind, string expected, string actual)
    {
        if (expected != actual)
            throw new Disagreement($"{kind}\nexpected: {expected}\nactual:   {actual}");
    }
}
