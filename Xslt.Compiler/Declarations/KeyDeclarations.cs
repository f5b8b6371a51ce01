using XPath.Core.Text.Collations;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Keys;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:key</c> (XSLT 4.0 §20.2.1).</summary>
internal static class KeyDeclarations
{
    public static void Declare(PackageCompiler package)
    {
        foreach (IGrouping<QName, Declaration> namesakes in package.GroupBy(package.Declarations("key"), element => element.DeclaredName()))
        {
            Element[] parts = [.. namesakes.Select(declaration => declaration.Element)];
            package.Compilation.Attempt(() => package.Package.Keys[namesakes.Key] = Declare(package, namesakes.Key, parts), parts[0].Location);
        }
    }

    private static KeyComponent Declare(PackageCompiler package, QName name, Element[] parts)
    {
        var key = new KeyComponent(name, parts[0].Location)
        {
            Collation = CollationOf(parts[0]),
            IsComposite = parts[0].Flag("composite") == true,
            ComparesStrings = Array.Exists(parts, part => part.Static.IsCompatible),
            KeepsEarlierResults = parts[0].Static.KeepsEarlierResults,
        };
        foreach (Element part in parts)
        {
            if (CollationOf(part).Uri != key.Collation.Uri)
                throw part.Error(ErrorCode.XTSE1220, $"The declarations of the key {name} have different collations");
            if (part.Flag("composite") == true != key.IsComposite)
                throw part.Error(ErrorCode.XTSE1222, $"Either all declarations of the key {name} are composite, or none");
            if (part.Find("use") is null && part.Children.Count == 0)
                throw part.Error(ErrorCode.XTSE1205, "xsl:key needs either @use or content");
            package.Later(part, () =>
            {
                var body = new BodyCompiler(package);
                PatternExpr pattern = body.Pattern(part, "match")!;
                key.Definitions.Add(new(body.Finish(pattern), pattern.Pattern.Reach, body.Finish(body.SelectOrContent(part, ErrorCode.XTSE1205, "use"))));
            });
        }
        return key;
    }

    private static Collation CollationOf(Element key) => key.Token("collation") is { } uri
        ? key.Static.FindCollation(uri) ?? throw key.Error(ErrorCode.XTSE1210, $"There is no collation with the URI \"{uri}\"", "collation")
        : key.Static.DefaultCollation;
}
