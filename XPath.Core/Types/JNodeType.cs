using XPath.Core.Model.Atomic;

namespace XPath.Core.Types;

/// <summary>What a <see cref="JNodeType"/> asks of the key.</summary>
internal enum JKeyTest
{
    Any,

    /// <summary>There is no key.</summary>
    Root,
    Equal,
}

/// <summary>A type of JNodes (XPath 4.0 §3.2.9).</summary>
internal sealed class JNodeType(JKeyTest test, Item key, SequenceType value) : ItemType
{
    /// <summary><c>jnode()</c>.</summary>
    public static new JNodeType Any { get; } = new(JKeyTest.Any, Item.Absent, SequenceType.Any);

    public JKeyTest Test { get; } = test;

    /// <summary>The key for <see cref="JKeyTest.Equal"/>.</summary>
    public Item Key { get; } = key;

    public SequenceType Value { get; } = value;

    public override ItemFamilies Families => ItemFamilies.JNode;

    public override bool Matches(Item item) => item.Reference is JNode node && Matches(node);

    public bool Matches(JNode node) => MatchesKey(node.Key) && Value.Matches(node.Value);

    /// <summary>Whether a key, which is absent for a root, passes the test.</summary>
    public bool MatchesKey(Item key) => Test switch
    {
        JKeyTest.Any => true,
        JKeyTest.Root => key.IsAbsent,
        _ => key.IsPresent && AtomicEquality.AreEqual(key, Key),
    };

    public override string ToString()
    {
        string key = Test switch
        {
            JKeyTest.Any => Value.IsAny ? "" : "*",
            JKeyTest.Root => "()",
            _ => Key.IsStringLike ? Literal.Of(Key.AsString) : Key.StringValue,
        };
        return Value.IsAny ? $"jnode({key})" : $"jnode({key}, {Value})";
    }
}
