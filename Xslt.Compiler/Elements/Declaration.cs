using Xslt.Runtime.Components;

namespace Xslt.Compiler.Elements;

/// <summary>
/// A module and those that it includes, whose declarations have one import precedence (XSLT 4.0 §3.10.3).
/// </summary>
internal sealed class StylesheetLevel(int lowestImported)
{
    /// <summary>Known only when all that the level imports has been read.</summary>
    public ImportPrecedence Precedence { get; private set; } = new(-1, lowestImported);

    public bool IsComplete => Precedence.Value >= 0;

    /// <summary>The URIs of its modules. A module that is included again is passed over (§3.10.2).</summary>
    public HashSet<string> Modules { get; } = [];

    public void Complete(int precedence) => Precedence = Precedence with { Value = precedence };
}

/// <summary>A top-level XSLT element.</summary>
/// <param name="Element">The element.</param>
/// <param name="Level">Gives its import precedence.</param>
/// <param name="Order">Its place in declaration order.</param>
/// <param name="StaticValue">For a static variable or parameter, its value.</param>
internal sealed record Declaration(Element Element, StylesheetLevel Level, int Order, Sequence? StaticValue = null)
{
    public ImportPrecedence Precedence => Level.Precedence;
}
