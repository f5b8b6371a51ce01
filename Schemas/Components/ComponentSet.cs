using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Components;

/// <summary>A compiled schema: its global components (XSD 1.1 part 1 §3.17). It is immutable.</summary>
internal sealed class ComponentSet
{
    public required IReadOnlyDictionary<QName, TypeDefinition> Types { get; init; }

    public required IReadOnlyDictionary<QName, ElementDeclaration> Elements { get; init; }

    public required IReadOnlyDictionary<QName, AttributeUse> Attributes { get; init; }

    /// <summary>The faults that were tolerated, and the documents that could not be read.</summary>
    public required IReadOnlyList<Fault> Warnings { get; init; }

    /// <summary>A type that a document can name, built-in or not. Null if there is none.</summary>
    public TypeDefinition? FindType(QName name) =>
        Versions.FindBuiltIn(name) is { } builtIn ? TypeDefinition.OfBuiltIn(builtIn) : Types.GetValueOrDefault(name);
}
