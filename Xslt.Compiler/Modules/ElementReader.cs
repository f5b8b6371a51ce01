using Xslt.Compiler.Packages;

namespace Xslt.Compiler.Modules;

/// <summary>Turns the nodes of a stylesheet module into <see cref="Element"/>s, preprocessing them (XSLT 4.0 §3.11).</summary>
internal sealed class ElementReader(Compilation compilation, StaticExpressions statics)
{
    /// <summary>An element without its children, or null if <c>use-when</c> excludes it.</summary>
    public Element? ReadStart(Node node, Element? parent, ElementSettings inherited)
    {
        var element = new Element(node.Name!, parent, node.Scope, node.Location ?? parent?.Location);
        foreach (Node attribute in node.Attributes)
            element.Attributes.Add(new(attribute.Name!, attribute.StringValue, attribute.Location ?? element.Location));
        element.Settings = inherited.WithNamesOf(element, node.Tree.Details?.EntityBases?.GetValueOrDefault(node.Index));
        if (element.Is("note") || !statics.Includes(element))
            return null;
        statics.ApplyShadowAttributes(element);
        compilation.Attempt(() => element.Settings = element.Settings.WithAttributesOf(element), element.Location);
        return element;
    }

    /// <summary>An element with all that it contains, or null if it is left out or fails.</summary>
    public Element? Read(Node node, Element parent)
    {
        StackGuard.Check();
        Element? element = compilation.Attempt(() => ReadStart(node, parent, parent.Settings), node.Location);
        if (element is null)
            return null;
        if (element.Is("mode") && element.Find("name") is not null && element.Find("default-mode") is null)
            compilation.Attempt(() => element.Settings = element.Settings with { DefaultMode = element.NameIn("name")! }, element.Location);

        // The text on both sides of a comment or of an excluded element is one.
        string text = "";
        foreach (Node child in node.Children)
        {
            if (child.Kind == NodeKind.Text)
                text += child.StringValue;
            if (child.Kind != NodeKind.Element || Read(child, element) is not { } inner)
                continue;
            AddText(element, text, inner);
            element.Children.Add(inner);
            text = "";
        }
        AddText(element, text, null);
        return element;
    }

    /// <summary>§3.11.1.</summary>
    private static void AddText(Element parent, string text, Element? next)
    {
        bool keepsSpace = parent.Is("text") || (parent.Settings.PreservesSpace && !NeverHasText(parent)
            && next is not { IsXslt: true, Name.Local: "param" or "sort" or "context-item" or "on-completion" }
            && parent.Children is not [.., Element { IsXslt: true, Name.Local: "catch" }]);
        if (text.Length > 0 && (keepsSpace || !XmlCharacters.IsWhitespace(text)))
            parent.Children.Add(new TextContent(text, parent.Location));
    }

    private static bool NeverHasText(Element element) => element.IsXslt && element.Name.Local is "accumulator" or "analyze-string"
        or "apply-imports" or "apply-templates" or "attribute-set" or "call-template" or "character-map" or "choose" or "evaluate"
        or "fork" or "merge" or "merge-source" or "mode" or "next-iteration" or "next-match" or "override" or "record-type"
        or "switch" or "use-package";
}
