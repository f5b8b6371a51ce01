using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions.Calls;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:attribute-set</c> and its uses (XSLT 4.0 §10.2).</summary>
internal static class AttributeSetDeclarations
{
    private const string Use = "use-attribute-sets";

    public static void Declare(PackageCompiler compiler)
    {
        Dictionary<QName, Element[]> sets = compiler.GroupByName(compiler.Declarations("attribute-set"))
            .ToDictionary(parts => parts.Key, parts => parts.Select(part => part.Element).ToArray());
        HashSet<QName> suspects = sets.Count == 0 ? [] : LeadingToCycles(sets);
        foreach ((QName name, Element[] parts) in sets)
        {
            compiler.Compilation.Declare(parts[^1], () => compiler.Add(Declare(compiler, parts)));
            if (suspects.Contains(name))
                compiler.Later(parts[^1], () => CheckCircularity(name, sets));
        }
    }

    public static AttributeSetComponent Declare(PackageCompiler compiler, Element[] parts)
    {
        Element last = parts[^1];
        if (Array.Find(parts, part => part.DeclaredVisibility() != last.DeclaredVisibility()) is { } other)
            throw last.Error(ErrorCode.XTSE0010, $"The attribute set has another visibility at {other.Location}");
        var set = new AttributeSetComponent(last.DeclaredName(), last.Location)
        {
            Visibility = last.DeclaredVisibility(),
            IsStreamable = Array.Exists(parts, part => part.Flag("streamable") == true),
        };
        compiler.Later(last, () =>
        {
            var body = new BodyCompiler(compiler);
            set.Body = body.Finish(SequenceExpr.Of([.. parts.Select(part => ContentOf(body, part))]));
            compiler.Package.CalleesUseCurrentRule |= body.UsesCurrentRule;
        });
        return set;
    }

    /// <summary>An expression for each set in the <c>use-attribute-sets</c> of an element.</summary>
    public static List<Expr> Uses(BodyCompiler body, Element element) => element.FindStandard(Use) is { } attribute
        ? [.. XmlCharacters.Tokens(attribute.Value)
            .Select(name => body.Attempt(() => UseOf(name, element), attribute.Location))]
        : [];

    private static Expr ContentOf(BodyCompiler body, Element part) =>
        AbstractComponents.BodyOf(part) ?? SequenceExpr.Of([.. Uses(body, part), body.Content(part)]);

    private static Instruction UseOf(string token, Element element)
    {
        if (EQName.Parse(token) is null)
            throw ErrorCode.XTSE0710.Error($"\"{token}\" is not the name of an attribute set");
        QName name = element.Resolve(token, null);
        AttributeSetComponent set = element.Static.Package.AttributeSets.GetValueOrDefault(name)
            ?? element.Static.Original?.Find<AttributeSetComponent>(name)
            ?? throw ErrorCode.XTSE0710.Error($"There is no attribute set named {name}");
        if (element.Is("attribute-set") && element.Flag("streamable") == true && !set.IsStreamable)
            throw ErrorCode.XTSE0730.Error($"A streamable attribute set cannot use {name}, which is not streamable");
        var use = new InstructionBuilder(InstructionKind.UseAttributeSets)
        {
            Dependencies = Dependencies.All,
            Parts = new AttributeSetParts(set),
        };
        SequenceType type = NodeType.Of(NodeKind.Attribute).Star;
        return use.Finish(type, link => new AttributeSetUse(link.Linkage.Link(set), name));
    }

    /// <summary>What is left when the sets that use no others are taken away, again and again.</summary>
    private static HashSet<QName> LeadingToCycles(Dictionary<QName, Element[]> sets)
    {
        Dictionary<QName, HashSet<QName>> uses = sets.ToDictionary(
            set => set.Key, set => set.Value.SelectMany(NamesUsedBy).Where(sets.ContainsKey).ToHashSet());
        ILookup<QName, QName> users = uses.SelectMany(set => set.Value, (set, used) => (User: set.Key, Used: used))
            .ToLookup(use => use.Used, use => use.User);
        var free = new Stack<QName>(uses.Keys.Where(name => uses[name].Count == 0));
        while (free.TryPop(out QName? name))
        {
            foreach (QName user in users[name].Where(user => uses[user].Remove(name) && uses[user].Count == 0))
                free.Push(user);
        }
        return [.. uses.Keys.Where(name => uses[name].Count > 0)];
    }

    private static void CheckCircularity(QName start, Dictionary<QName, Element[]> sets)
    {
        HashSet<QName> reached = [];
        var pending = new Stack<QName>([start]);
        while (pending.TryPop(out QName? name))
        {
            foreach (QName used in sets.GetValueOrDefault(name, []).SelectMany(NamesUsedBy).Where(reached.Add))
                pending.Push(used);
        }
        if (reached.Contains(start))
            throw ErrorCode.XTSE0720.Error($"The attribute set {start} uses itself");
    }

    private static IEnumerable<QName> NamesUsedBy(Element part) => XmlCharacters.Tokens(part[Use] ?? "")
        .Select(token => EQName.Parse(token)?.Resolve(part.Static.Namespaces))
        .OfType<QName>();
}
