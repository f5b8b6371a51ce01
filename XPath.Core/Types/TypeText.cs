namespace XPath.Core.Types;

/// <summary>
/// Cuts the description of a type short. Named types can be built from one another, so written out one can be deeper
/// than any stack and longer than any string.
/// </summary>
internal static class TypeText
{
    private const int MostParts = 100;

    /// <summary>How many parts the description that this thread is making has so far.</summary>
    [ThreadStatic]
    private static int s_parts;

    /// <summary>Describes a type, which may be a part of another.</summary>
    public static string Of(Func<string> describe)
    {
        bool isWhole = s_parts++ == 0;
        try
        {
            return s_parts > MostParts ? "..." : describe();
        }
        finally
        {
            if (isWhole)
                s_parts = 0;
        }
    }
}
