using XPath.Core.Text.Collations;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:key</c> (XSLT 4.0 §20.2.1).</summary>
internal static class KeyDeclarations
{
    public static void Declare(CompilationUnit unit)
    {
        IEnumerable<Declaration> all = unit.Declarations("key");
        foreach (IGrouping<QName, Declaration> namesakes in unit.GroupByName(all))
        {
            Element[] parts = [.. namesakes.Select(declaration => declaration.Element)];
            unit.Compilation.Attempt(() => Declare(unit, namesakes.Key, parts), parts[0].Location);
        }
    }

    private static void Declare(CompilationUnit unit, QName name, Element[] parts)
    {
        var key = new KeyComponent(name, parts[0].Location)
        {
            Collation = CollationOf(parts[0]),
            IsComposite = IsComposite(parts[0]),
            ComparesStrings = !IsComposite(parts[0]) && Array.Exists(parts, part => part.Static.IsCompatible),
            KeepsEarlierResults = parts[0].Static.KeepsEarlierResults,
        };
        unit.Package.Keys[name] = key;
        foreach (Element part in parts)
            unit.Later(part, () => key.Definitions.Add(DefinitionOf(new BodyCompiler(unit), part, key)));
    }

    private static KeyDefinition DefinitionOf(BodyCompiler body, Element part, KeyComponent key)
    {
        if (CollationOf(part).Uri != key.Collation.Uri)
            throw part.Error(ErrorCode.XTSE1220, $"The declarations of the key {key.Name} have different collations");
        if (IsComposite(part) != key.IsComposite)
            throw part.Error(ErrorCode.XTSE1222, $"Only some declarations of the key {key.Name} are composite");
        if (part.Find("use") is null && part.Children.Count == 0)
            throw part.Error(ErrorCode.XTSE1205, "xsl:key needs either @use or content");

        PatternExpr pattern = body.Pattern(part, "match")!;
        Expr use = body.SelectOrContent(part, ErrorCode.XTSE1205, "use");
        if (part.Static.Tolerates(Tolerated.NumbersAsText))
            use = ValueAsText.Of(use);
        return new KeyDefinition(body.Finish(pattern), pattern.Pattern.Reach, body.Finish(use));
    }

    private static bool IsComposite(Element key) => key.Flag("composite") == true;

    private static Collation CollationOf(Element key)
    {
        if (key.Token("collation") is not { } uri)
            return key.Static.DefaultCollation;
        return key.Static.FindCollation(uri)
            ?? throw key.Error(ErrorCode.XTSE1210, $"There is no collation with the URI \"{uri}\"", "collation");
    }
}
