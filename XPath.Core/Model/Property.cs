namespace XPath.Core.Model;

internal delegate bool PartTest<T>(ReadOnlySpan<T> part);

/// <summary>Something that every slice of a value has if the value does, such as being in document order.</summary>
/// <param name="test">Whether some elements have it.</param>
/// <param name="looksAtNeighbours">Whether it is a matter of each element and the next, and not of each alone.</param>
internal sealed class Property<T>(PartTest<T> test, bool looksAtNeighbours = false)
{
    public PartTest<T> Test { get; } = test;

    /// <summary>How many elements two parts must share, for the whole to have it if they both do.</summary>
    public int Overlap { get; } = looksAtNeighbours ? 1 : 0;
}

/// <summary>
/// A range of a buffer that has a property, and the other such facts. Threads may lose each other's facts.
/// </summary>
internal sealed record Fact(object Property, int Start, int End, Fact? Next)
{
    private const int MostKept = 8;

    public static Fact? Find(Fact? facts, object property)
    {
        while (facts is not null && facts.Property != property)
            facts = facts.Next;
        return facts;
    }

    /// <summary>The latest facts about other properties.</summary>
    public static Fact? Without(Fact? facts, object property, int room = MostKept) => facts is null || room == 0 ? null
        : facts.Property == property ? facts.Next
        : facts with { Next = Without(facts.Next, property, room - 1) };
}
