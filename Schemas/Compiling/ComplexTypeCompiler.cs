using Xslt.Schemas.Components;
using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Compiling;

/// <summary>Compiles <c>xs:complexType</c> (XSD 1.1 part 1 §3.4.2), with the rules of extension (§3.4.6.2).</summary>
internal sealed class ComplexTypeCompiler(SchemaCompiler schema)
{
    private const Derivations Methods = Derivations.Extension | Derivations.Restriction;

    public ComplexType Compile(SchemaElement element)
    {
        SchemaElement? wrapper = element.Child("simpleContent", "complexContent");
        SchemaElement body = wrapper?.Children.First() ?? element;
        TypeDefinition baseType = wrapper is null ? ComplexType.Any : schema.FindType(body, "base");
        Derivations method = body.Kind == "extension" ? Derivations.Extension : Derivations.Restriction;
        if (baseType.Final.HasFlag(method))
            body.RejectUnless(baseType is SimpleType, $"{baseType} is final for {body.Kind}", "base");

        (QName name, bool isAnonymous) = TypeNames.Of(element, schema.Definitions);
        Content content = wrapper?.Kind == "simpleContent"
            ? new(Variety.Simple, ValueType: ValueTypeOf(element, body, baseType, name))
            : Opened(ComplexContentOf(body, baseType, IsMixed(element, wrapper)), element, body);
        var type = new SchemaType(name, baseType.SchemaType, content.Variety)
        {
            IsAnonymous = isAnonymous,
            Members = content.ValueType is null ? [] : [content.ValueType.SchemaType],
        };
        IEnumerable<XPathTest> assertions =
            body.ChildrenOf("assert").Select(one => TestCompiler.Compile(one, schema.Limits));
        return new ComplexType(type, baseType)
        {
            Method = method,
            Final = element.Keywords("final", Methods),
            Blocked = element.Keywords("block", Methods),
            IsAbstract = element.Flag("abstract") == true,
            ValueType = content.ValueType,
            Particle = content.Particle,
            OpenContent = content.Open,
            Attributes = schema.Attributes.OfType(element, body, baseType),
            Assertions = [.. (baseType as ComplexType)?.Assertions ?? [], .. assertions],
        };
    }

    private static bool IsMixed(SchemaElement type, SchemaElement? wrapper)
    {
        (bool? outer, bool? inner) = (type.Flag("mixed"), wrapper?.Flag("mixed"));
        if (outer is not null && inner is not null && outer != inner)
            wrapper!.Tolerate("The type and its complexContent disagree on whether it is mixed", "mixed");
        return inner ?? outer ?? false;
    }

    /// <summary>§3.4.2.3.3, clause 4.2.</summary>
    private static Content Extend(ComplexType baseType, Content own, SchemaElement extension)
    {
        var inherited = new Content(baseType.Variety, baseType.Particle, baseType.OpenContent, baseType.ValueType);
        if (baseType.Variety == Variety.Simple)
        {
            if (own.Particle is not null && own.Particle != Particle.Empty)
                throw extension.Error($"No elements can be added to {baseType}, which has simple content", "base");
            extension.Tolerate($"{baseType} has simple content, so it must be extended in a simpleContent", "base");
            return inherited;
        }

        if (own.Particle is not { } added || inherited.Particle is not { } first)
            return own.Particle is null ? inherited : own;
        if (own.Variety != baseType.Variety)
            extension.Reject($"{baseType} and its extension must both be mixed, or neither");
        Particle both = (first, added) switch
        {
            _ when added == Particle.Empty => first,
            ({ IsAll: false }, { IsAll: false }) => new(new ModelGroup(Compositor.Sequence, [first, added]), 1, 1),
            ({ IsAll: true, Term: ModelGroup one }, { IsAll: true, Term: ModelGroup other }) => first.Min == added.Min
                ? new(new ModelGroup(Compositor.All, [.. one.Particles, .. other.Particles]), added.Min, 1)
                : throw extension.Error("An all-group must have the same minOccurs as the one that it extends"),
            _ => Mismatched(first, added, extension),
        };
        return inherited with { Variety = own.Variety, Particle = both };
    }

    private static Particle Mismatched(Particle first, Particle added, SchemaElement extension)
    {
        const string Message = "An all-group can extend, or be extended by, only another all-group";
        if (first != Particle.Empty)
            throw extension.Error(Message);
        extension.Tolerate(Message);
        return added;
    }

    /// <summary>§3.4.2.2.</summary>
    private SimpleType ValueTypeOf(SchemaElement type, SchemaElement body, TypeDefinition baseType, QName name)
    {
        if (type.Flag("mixed") == true)
            type.Tolerate("A type with simple content cannot be mixed", "mixed");
        if (body.Kind == "extension")
            return baseType.ValueType ?? throw body.Error($"{baseType} has no simple content to extend", "base");
        if (baseType is not ComplexType complex)
            throw body.Error(
                $"A complex type can only extend a simple type such as {baseType}, not restrict it", "base");

        SimpleType? stated = body.Child("simpleType") is { } child ? (SimpleType)schema.TypeOf(child) : null;
        if (complex.ValueType is null && (stated is null || !complex.AllowsOnlyText))
            throw body.Error($"{baseType} has no simple content to restrict", "base");
        if (complex.ValueType is not null && stated?.DerivesFrom(complex.ValueType) == false)
            body.Reject($"The type of the content must be derived from {complex.ValueType}");
        SimpleType inherited = stated ?? complex.ValueType!;
        if (inherited.IsSpecial)
            body.Tolerate($"No restriction can be made of {inherited}", "base");
        SimpleType restricted = SimpleTypeCompiler.Restrict(
            inherited, body, (QName.Of(name.Namespace, $"{name.Local}/content"), true), Derivations.None, schema);
        return restricted.Facets == inherited.Facets ? inherited : restricted;
    }

    /// <summary>§3.4.2.3.3, clauses 1 to 4.</summary>
    private Content ComplexContentOf(SchemaElement body, TypeDefinition baseType, bool isMixed)
    {
        SchemaElement? group = body.Child("group", "all", "choice", "sequence");
        Particle? particle = group is null ? null : schema.Particles.Compile(group);
        if (group?.Node.Children is []
            && (group.Kind is "all" or "sequence" || (group.Kind == "choice" && particle?.Min == 0)))
            particle = null;
        Content own = isMixed ? new(Variety.Mixed, particle ?? Particle.Empty)
            : new(particle is null ? Variety.Empty : Variety.ElementOnly, particle);
        if (baseType is not ComplexType complex)
            throw body.Error($"{baseType} is a simple type, so it cannot be the base of complex content", "base");
        return body.Kind == "extension" ? Extend(complex, own, body) : own;
    }

    /// <summary>§3.4.2.3.3, clauses 5 and 6.</summary>
    private Content Opened(Content content, SchemaElement type, SchemaElement body)
    {
        SchemaElement? open = body.Child("openContent") ?? type.Context.DefaultOpenContent;
        SchemaElement? any = open?.Child("any");
        if (open is not null && open["mode"] == "none" != (any is null))
            throw open.Error(
                any is null ? "Open content needs a wildcard" : "With the mode none there can be no wildcard");
        if (any is null || content.Variety == Variety.Simple
            || (content.Variety == Variety.Empty && open!.Kind != "openContent" && open.Flag("appliesToEmpty") != true))
            return content;

        Wildcard wildcard = WildcardCompiler.Compile(any, schema.Definitions);
        bool isSuffix = open!["mode"] == "suffix";
        if (isSuffix && content.Open is { IsSuffix: false })
            throw body.Error("An extension cannot have open content as a suffix where its base type interleaves it");
        return new Content(
            content.Variety == Variety.Empty ? Variety.ElementOnly : content.Variety,
            content.Particle ?? Particle.Empty,
            new OpenContent(content.Open is null ? wildcard : wildcard.Union(content.Open.Wildcard), isSuffix));
    }

    /// <summary>The property {content type}.</summary>
    private sealed record Content(
        Variety Variety, Particle? Particle = null, OpenContent? Open = null, SimpleType? ValueType = null);
}
