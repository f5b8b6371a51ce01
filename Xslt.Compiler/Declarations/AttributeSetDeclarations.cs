using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:attribute-set</c> and its uses (XSLT 4.0 §10.2).</summary>
internal static class AttributeSetDeclarations
{
    private const string Use = "use-attribute-sets";

    public static void Declare(PackageCompiler package)
    {
        Dictionary<QName, Element[]> sets = package.GroupBy(package.Declarations("attribute-set"), element => element.DeclaredName())
            .ToDictionary(parts => parts.Key, parts => parts.Select(part => part.Element).ToArray());
        foreach ((QName name, Element[] parts) in sets)
        {
            package.Package.AttributeSets[name] = Declare(package, name, parts);
            package.Later(parts[^1], () => CheckCircularity(name, sets));
        }
    }

    public static AttributeSetComponent Declare(PackageCompiler package, QName name, Element[] parts)
    {
        var set = new AttributeSetComponent(name, parts[^1].Location) { Visibility = parts[^1].DeclaredVisibility() };
        package.Later(parts[^1], () =>
        {
            var body = new BodyCompiler(package);
            set.Body = body.Finish(SequenceExpr.Of([.. parts.SelectMany(part => Uses(body, part).Append(body.Content(part)))]));
            package.Package.CalleesUseCurrentRule |= body.UsesCurrentRule;
        });
        return set;
    }

    /// <summary>An expression for each set in the <c>use-attribute-sets</c> of an element.</summary>
    public static List<Expr> Uses(BodyCompiler body, Element element) => [.. element.NamesIn(element.FindStandard(Use)).Select(name =>
    {
        AttributeSetComponent set = body.Package.Package.AttributeSets.GetValueOrDefault(name)
            ?? throw ErrorCode.XTSE0710.Error($"There is no attribute set named {name}", element.FindStandard(Use)!.Location);
        return new InstructionBuilder(Use) { Dependencies = Dependencies.All }
            .Finish(NodeType.Of(NodeKind.Attribute).Star, link => new AttributeSetUse(link.Linkage.Link(set), name))
            .At(element.Location);
    })];

    private static void CheckCircularity(QName start, Dictionary<QName, Element[]> sets)
    {
        HashSet<QName> reached = [];
        var pending = new Stack<QName>([start]);
        while (pending.TryPop(out QName? name))
        {
            foreach (QName used in sets.GetValueOrDefault(name, []).SelectMany(part => part.NamesIn(part.Find(Use))).Where(reached.Add))
                pending.Push(used == start ? throw ErrorCode.XTSE0720.Error($"The attribute set {start} uses itself") : used);
        }
    }
}
