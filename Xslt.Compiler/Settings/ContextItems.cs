using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Settings;

/// <summary>Compiles <c>xsl:global-context-item</c> and <c>xsl:context-item</c> (XSLT 4.0 §3.4.9, §10.1.4).</summary>
internal static class ContextItems
{
    public static void DeclareGlobal(CompilationUnit unit)
    {
        HashSet<Element> modules = [];
        unit.ForEach("global-context-item", declaration =>
        {
            Element element = declaration.Element;
            ContextItemDeclaration own = Read(element, ErrorCode.XTDE3086, ErrorCode.XTSE3089);
            ContextItemDeclaration earlier = unit.Package.GlobalContextItem;
            if (!modules.Add(element.Parent!))
                throw element.Error(ErrorCode.XTSE3087, $"A module can have only one {element}");
            if (modules.Count > 1 && !AreConsistent(own, earlier))
                throw element.Error(ErrorCode.XTSE3087, $"{element} differs from the one at {earlier.Location}");
            unit.Package.GlobalContextItem = own;
        });
    }

    /// <summary>What a template declares, or null.</summary>
    public static ContextItemDeclaration? Of(Element template)
    {
        if (template.ChildrenNamed("context-item").FirstOrDefault() is not { } element)
            return null;
        ContextItemDeclaration item = Read(element, ErrorCode.XTTE3090, ErrorCode.XTSE3088);
        return item.IsAbsent && template.Find("name") is null
            ? throw element.Error(ErrorCode.XTSE0020, "A template rule always has a context item", "use")
            : item;
    }

    private static bool AreConsistent(ContextItemDeclaration a, ContextItemDeclaration b) =>
        a.IsRequired == b.IsRequired && a.IsAbsent == b.IsAbsent && Subtyping.AreEquivalent(a.Type, b.Type);

    private static ContextItemDeclaration Read(Element element, ErrorCode missing, ErrorCode typeOfAbsent)
    {
        string? use = element.Token("use");
        if (use == "absent" && element.Find("as") is not null)
            throw element.Error(typeOfAbsent, "A context item that is absent cannot have a type", "as");
        return new(element.DeclaredItemType(), use == "required", use == "absent", missing, element.Location);
    }
}
