using Xslt.Schemas.Compiling;
using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;

namespace Xslt.Schemas.Checks;

/// <summary>
/// "Element Declarations Consistent" (XSD 1.1 part 1 §3.8.6.3): in one content model a name has one type.
/// </summary>
internal static class ConsistentDeclarations
{
    public static void Check(ContentModel model, ComponentSet components, SchemaElement owner)
    {
        bool hasWildcards = model.Wildcards.Count > 0 || model.OpenContent is not null;
        foreach ((QName name, List<Candidate> candidates) in model.Elements)
        {
            var first = (ElementDeclaration)candidates[0].Term;
            foreach (Candidate candidate in candidates)
            {
                var other = (ElementDeclaration)candidate.Term;
                if (other != first && (other.Type != first.Type || !other.HasSameAlternatives(first)))
                {
                    owner.RejectUnless(
                        owner.Kind == "group" || candidate.IsSubstitute || candidates[0].IsSubstitute,
                        $"The elements <{name.Local}> of one content model must have the same named type");
                }
            }

            if (hasWildcards && components.Elements.GetValueOrDefault(name)?.HasSameAlternatives(first) == false
                && model.AllWildcards.Any(
                    wildcard => wildcard.Processing != Processing.Skip && model.Allows(wildcard, name)))
                owner.Reject($"<{name.Local}> has other type alternatives here than where a wildcard takes it");
        }
    }
}
