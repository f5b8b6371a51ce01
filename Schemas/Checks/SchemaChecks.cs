using Xslt.Schemas.Compiling;
using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;

namespace Xslt.Schemas.Checks;

/// <summary>The constraints on a schema that can be checked only when all its components are finished.</summary>
internal static class SchemaChecks
{
    public static void Run(SchemaCompiler compiler, Composition composition, ComponentSet components)
    {
        foreach ((ComplexType type, SchemaElement element) in compiler.ComplexTypes.All)
        {
            RunGuard.Check();
            if (type.Particle is not null && type.Particle != (type.Base as ComplexType)?.Particle)
                UniqueAttribution.Check(type.Model, element);
            if (type.Particle is not null)
                ConsistentDeclarations.Check(type.Model, components, element);
            if (type.Base is ComplexType baseType && baseType != ComplexType.Any)
                CheckDerivation(type, baseType, components, element);
        }

        foreach ((ModelGroup group, SchemaElement element) in compiler.Particles.Groups.All)
            ConsistentDeclarations.Check(new ContentModel(new Particle(group, 1, 1), null), components, element);
        foreach (SchemaElement redefinition in composition.Redefinitions)
            Redefinitions.Check(redefinition, compiler, components);
    }

    /// <summary>XSD 1.1 part 1 §3.4.6.2 and §3.4.6.3, as far as the compiler has not seen to them.</summary>
    private static void CheckDerivation(
        ComplexType type, ComplexType baseType, ComponentSet components, SchemaElement element)
    {
        if (type.Method == Derivations.Extension)
        {
            if (ChangedType(type, baseType, Derivations.None) is { } change)
                element.Tolerate($"This is no extension of {baseType}: {change}");
            return;
        }

        string? fault = AttributeRestriction.Check(type.Attributes, baseType.Attributes)
            ?? ContentFault(type, baseType, components);
        if ((fault ?? ChangedType(type, baseType, Derivations.Extension)) is { } reason)
            element.RejectUnless(
                fault is null || IsSubtle(type, baseType), $"This is no restriction of {baseType}: {reason}");
    }

    /// <summary>Whether a restriction has an empty group, or its base has identity constraints.</summary>
    private static bool IsSubtle(ComplexType type, ComplexType baseType) =>
        type.Model.Root.Children.Any(HasEmptyGroup)
        || baseType.Model.Leaves.Exists(leaf => leaf.Particle.Term is ElementDeclaration { Constraints.Length: > 0 });

    private static bool HasEmptyGroup(ParticleNode node)
    {
        RunGuard.Descend();
        return node.Particle.Term is ModelGroup { Particles: [] } || node.Children.Any(HasEmptyGroup);
    }

    private static string? ContentFault(ComplexType type, ComplexType baseType, ComponentSet components) =>
        (type.Variety, baseType.Variety) switch
        {
            (Variety.Simple, _) or (Variety.Empty, Variety.Empty) => null,
            (_, Variety.Simple) => "that has simple content, and this has not",
            (Variety.Mixed, not Variety.Mixed) => "it allows text, and that does not",
            _ => new ContentRestriction(type.Model, baseType.Model, components).Check(),
        };

    /// <summary>A child keeps its type even where a type between the two has left it out (§3.4.4.1).</summary>
    private static string? ChangedType(ComplexType type, ComplexType baseType, Derivations excluded)
    {
        foreach ((QName name, List<Candidate> candidates) in type.Model.Elements)
        {
            TypeDefinition own = ((ElementDeclaration)candidates[0].Term).Type;
            if (baseType.LocallyDeclaredType(name) is { } inherited && !own.DerivesFrom(inherited, excluded))
                return $"<{name.Local}> has {own} in place of {inherited}";
        }
        return null;
    }
}
