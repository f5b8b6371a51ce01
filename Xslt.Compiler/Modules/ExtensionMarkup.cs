using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Extensions;

namespace Xslt.Compiler.Modules;

/// <summary>Reads <c>func:function</c> and <c>xsl:document</c> as what they stand for, and notes scripts.</summary>
internal static class ExtensionMarkup
{
    /// <summary>The name of the extension instruction that an XSLT element stands for, or null.</summary>
    public static QName? MeaningOf(Node element, Element parent) =>
        parent.Static.Tolerates(Tolerated.DocumentWithHref) && element.Name!.Is(Namespaces.Xslt, "document")
        && element.Attribute(QName.Of("href")).Exists
            ? ExtensionLibrary.XsltDocument
            : null;

    /// <summary>
    /// The template that a top-level element in another namespace stands for, or null if it is just data.
    /// </summary>
    public static Element? ReadDeclaration(Node node, Element root, ElementReader reader, PackageBuilder package)
    {
        if (node.Name!.Is(ExtensionLibrary.Microsoft, "script"))
            NoteScript(node, package);
        bool isFunction = ExtensionLibrary.IsDeclaration(node.Name)
            && root.Settings.ExtensionNamespaces.Contains(node.Name.Namespace);
        if (!isFunction || reader.Read(node, root, XsltNames.Of("template")) is not { } template)
            return null;
        if (template.NameIn("name") is not { Namespace.Length: > 0 } name)
            throw template.Error(ErrorCode.XTSE0740, "A func:function needs a name that has a prefix", "name");
        ElementAttribute written = template.Find("name")!;
        template.Attributes.RemoveAll(attribute => attribute.Name.Namespace.Length == 0);
        template.Attributes.Add(written with { Value = ExsltFunction.TemplateName(name).Expanded });
        package.NoteExsltFunction();
        return template;
    }

    /// <summary>
    /// A script is no error until it is called: many are only for MSXML, and others are replaced by the host.
    /// </summary>
    private static void NoteScript(Node script, PackageBuilder package)
    {
        string? prefix = script.AttributeValue(QName.Of("implements-prefix"));
        if (prefix is not null && script.Scope.Lookup(prefix) is { } uri)
            package.ScriptNamespaces.Add(uri);
    }
}
