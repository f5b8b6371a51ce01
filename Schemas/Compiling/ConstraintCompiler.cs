using Xslt.Schemas.Components;

namespace Xslt.Schemas.Compiling;

/// <summary>Compiles identity constraints (XSD 1.1 part 1 §3.11.2), once the names of all are known.</summary>
internal sealed class ConstraintCompiler
{
    private readonly Definitions _definitions;
    private readonly Compiled<IdentityConstraint> _constraints;

    public ConstraintCompiler(Definitions definitions) => (_definitions, _constraints) = (definitions, new(Define));

    /// <summary>Those of an <c>xs:element</c>.</summary>
    public IdentityConstraint[] Compile(SchemaElement element) =>
        [.. element.Children.Where(child => child.Kind is "key" or "keyref" or "unique").Select(Find).Distinct()];

    private IdentityConstraint Find(SchemaElement element)
    {
        if (element["ref"] is null)
            return _constraints[element];
        IdentityConstraint found = _constraints[_definitions.Find(SymbolSpace.IdentityConstraint, element, "ref")];
        return found.Kind == element.Kind
            ? found
            : throw element.Error($"A {element.Kind} cannot stand for {found}", "ref");
    }

    private IdentityConstraint Define(SchemaElement element)
    {
        KeyPaths[] paths = [.. element.Children.Select(child => new KeyPathParser(child).Parse())];
        IdentityConstraint? key = element["refer"] is null
            ? null
            : _constraints[_definitions.Find(SymbolSpace.IdentityConstraint, element, "refer")];
        if (key?.Referenced is not null)
            throw element.Error($"A keyref must refer to a key or a unique, not to {key}", "refer");
        if (key is not null && key.Fields.Length != paths.Length - 1)
            throw element.Error($"The keyref has {paths.Length - 1} fields, but {key} has {key.Fields.Length}", "refer");
        return new IdentityConstraint(element.Name, element.Kind, paths[0], paths[1..]) { Referenced = key };
    }
}
