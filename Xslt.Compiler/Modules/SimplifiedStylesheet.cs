using Xslt.Runtime.Components;

namespace Xslt.Compiler.Modules;

/// <summary>A module that is one literal result element or instruction (XSLT 4.0 §3.7).</summary>
internal static class SimplifiedStylesheet
{
    /// <summary>The <c>xsl:stylesheet</c> that the module stands for, with its one template rule.</summary>
    public static Element Expand(Node node, ElementSettings inherited, ElementReader reader)
    {
        QName versionName = node.Name!.Namespace == Namespaces.Xslt ? QName.Of("version") : XsltNames.Of("version");
        var stylesheet = new Element(XsltNames.Of("stylesheet"), null, node.Scope, node.Location) { Settings = inherited };
        stylesheet.Attributes.Add(new(QName.Of("version"), node.AttributeValue(versionName) ?? "4.0", node.Location));
        ElementSettings settings = inherited.WithNamesOf(stylesheet, null).WithAttributesOf(stylesheet);
        stylesheet.Settings = settings with { ExpandsText = settings.Version > 3 };

        var template = new Element(XsltNames.Of("template"), stylesheet, node.Scope, node.Location) { Settings = stylesheet.Settings };
        template.Attributes.Add(new(QName.Of("match"), settings.Static.KeepsEarlierResults ? "/" : ".", node.Location));
        stylesheet.Children.Add(template);
        if (reader.Read(node, template) is { } body)
            template.Children.Add(body);
        return stylesheet;
    }
}
