using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:attribute-set</c> (XSLT 4.0 §10.2).</summary>
internal static class AttributeSetDeclarations
{
    public static void Declare(CompilationUnit unit)
    {
        Dictionary<QName, Element[]> sets = unit.GroupByName(unit.Declarations("attribute-set"))
            .ToDictionary(parts => parts.Key, parts => parts.Select(part => part.Element).ToArray());
        HashSet<QName> suspects = sets.Count == 0 ? [] : LeadingToCycles(sets);
        foreach ((QName name, Element[] parts) in sets)
        {
            unit.Compilation.Declare(parts[^1], () => unit.Add(Declare(unit, parts)));
            if (suspects.Contains(name))
                unit.Later(parts[^1], () => CheckCircularity(name, sets));
        }
    }

    public static AttributeSetComponent Declare(CompilationUnit unit, Element[] parts)
    {
        Element last = parts[^1];
        if (Array.Find(parts, part => part.DeclaredVisibility() != last.DeclaredVisibility()) is { } other)
            throw last.Error(ErrorCode.XTSE0010, $"The attribute set has another visibility at {other.Location}");
        var set = new AttributeSetComponent(last.DeclaredName(), last.Location)
        {
            Visibility = last.DeclaredVisibility(),
            IsStreamable = Array.Exists(parts, part => part.Flag("streamable") == true),
        };
        unit.Later(last, () =>
        {
            var body = new BodyCompiler(unit);
            set.Body = body.Finish(SequenceExpr.Of([.. parts.Select(part => ContentOf(body, part))]));
            unit.Package.CalleesUseCurrentRule |= body.UsesCurrentRule;
        });
        return set;
    }

    private static Expr ContentOf(BodyCompiler body, Element part) =>
        AbstractComponents.BodyOf(part) ?? SequenceExpr.Of([.. AttributeSetUses.Of(body, part), body.Content(part)]);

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

    private static IEnumerable<QName> NamesUsedBy(Element part) => XmlCharacters
        .Tokens(part[AttributeSetUses.Use] ?? "")
        .Select(token => EQName.Parse(token)?.Resolve(part.Static.Namespaces))
        .OfType<QName>();
}
