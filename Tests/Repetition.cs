namespace Tests;

/// <summary>Every test has this in scope.</summary>
internal static class Repetition
{
    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
