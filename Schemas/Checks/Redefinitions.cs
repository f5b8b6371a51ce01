using Xslt.Schemas.Compiling;
using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;

namespace Xslt.Schemas.Checks;

/// <summary>A redefinition must build on what it replaces, or else restrict it (XSD 1.1 part 1 §4.2.4).</summary>
internal static class Redefinitions
{
    public static void Check(SchemaElement element, SchemaCompiler compiler, ComponentSet components)
    {
        SchemaElement original = element.Context.Redefined!;
        SchemaElement[] references = [.. SelfReferences(element, original.Name)];
        if (references is [_, var second, ..])
            second.Reject($"A redefined {element.Kind} can refer to itself only once");
        if (references is [{ Kind: "group" } only] && compiler.Particles.Compile(only) is not { Min: 1, Max: 1 })
            only.Reject("Where a redefined group refers to itself, it must occur just once");
        if (references.Length > 0)
            return;

        string? fault = element.Kind switch
        {
            "group" => new ContentRestriction(ModelOf(element), ModelOf(original), components).Check(),
            "attributeGroup" =>
                AttributeRestriction.Check(compiler.Attributes.Gather(element), compiler.Attributes.Gather(original)),
            _ => throw element.Error($"A redefined type must have its own name, {element["name"]}, as its base"),
        };
        if (fault is not null)
            element.RejectUnless(
                element.Kind == "group",
                $"This neither refers to the {element.Kind} that it redefines nor restricts it: {fault}");

        ContentModel ModelOf(SchemaElement group) => new(new Particle(compiler.Particles.GroupOf(group), 1, 1), null);
    }

    private static IEnumerable<SchemaElement> SelfReferences(SchemaElement element, QName name)
    {
        Stack<SchemaElement> waiting = new(element.Children);
        while (waiting.TryPop(out SchemaElement? next))
        {
            string attribute = next["base"] is null ? "ref" : "base";
            if (next[attribute] is { } lexical && Definitions.IsSelfReference(next, attribute)
                && next.Resolve(lexical, attribute) == name)
                yield return next;
            foreach (SchemaElement child in next.Children)
                waiting.Push(child);
        }
    }
}
