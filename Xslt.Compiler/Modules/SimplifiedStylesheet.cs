using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Modules;

/// <summary>A module that is one literal result element or instruction (XSLT 4.0 §3.7).</summary>
internal static class SimplifiedStylesheet
{
    /// <summary>The version that the outermost element of any module declares. A simplified one need not.</summary>
    public static string VersionOf(Node root) =>
        root.AttributeValue(QName.Of(root.Name!.Namespace == Namespaces.Xslt ? "" : Namespaces.Xslt, "version"))
            ?? "4.0";

    /// <summary>A namespace that was meant to be XSLT's, on an outermost element that lacks the real one.</summary>
    public static string? MistypedNamespace(Node root)
    {
        string? mistyped = null;
        foreach ((string prefix, string uri) in root.Scope.Bindings)
        {
            if (uri == Namespaces.Xslt)
                return null;
            if (prefix == "xsl" || uri.Contains("/XSL/Transform", StringComparison.OrdinalIgnoreCase))
                mistyped = uri;
        }
        return mistyped;
    }

    /// <summary>The <c>xsl:stylesheet</c> that the module stands for, with its one template rule.</summary>
    public static Element Expand(Node node, ElementSettings inherited, ElementReader reader)
    {
        var stylesheet = new Element(XsltNames.Of("stylesheet"), null, node.Scope, node.Location);
        stylesheet.Attributes.Add(new(QName.Of("version"), VersionOf(node), node.Location));

        // An error in the version is reported where it is written.
        ElementSettings settings = inherited.WithNamespacesOf(stylesheet).WithAttributesOf(stylesheet, _ => { });
        stylesheet.Settings = settings with { ExpandsText = settings.Version > 3 };

        Element template = stylesheet.Imply("template", ("match", settings.Static.KeepsEarlierResults ? "/" : "."));
        stylesheet.Children.Add(template);
        if (reader.Read(node, template) is { } body)
            template.Children.Add(body);
        return stylesheet;
    }
}
