using XPath.Core.Serialization.Parameters;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Extensions;

namespace Xslt.Compiler.Extensions;

/// <summary>
/// Compiles <c>exsl:document</c>, <c>saxon:output</c>, <c>func:function</c> and <c>func:result</c>, and notes
/// <c>msxsl:script</c>.
/// </summary>
internal static class ExtensionElements
{
    /// <summary>The expression for an extension instruction, or null if this processor has none of its name.</summary>
    public static Expr? Compile(BodyCompiler body, Element element)
    {
        if (!ExtensionLibrary.IsInstruction(element.Name))
            return null;
        return element.Name.Local == "result" ? Result(body, element) : Document(body, element);
    }

    /// <summary>The name of the extension instruction that an XSLT element stands for, or null.</summary>
    public static QName? MeaningOf(Node element, Element parent) =>
        parent.Static.Tolerates(Tolerated.DocumentWithHref) && element.Name!.Is(Namespaces.Xslt, "document")
        && element.Attribute(QName.Of("href")).Exists
            ? ExtensionLibrary.XsltDocument
            : null;

    /// <summary>
    /// The template that a top-level element in another namespace stands for, or null if it is just data.
    /// </summary>
    public static Element? ReadDeclaration(Node node, Element root, ElementReader reader)
    {
        if (node.Name!.Is(ExtensionLibrary.Microsoft, "script"))
            NoteScript(node, root.Static.Package);
        bool isFunction = ExtensionLibrary.IsDeclaration(node.Name)
            && root.Settings.ExtensionNamespaces.Contains(node.Name.Namespace);
        if (!isFunction || reader.Read(node, root, XsltNames.Of("template")) is not { } template)
            return null;
        if (template.NameIn("name") is not { Namespace.Length: > 0 } name)
            throw template.Error(ErrorCode.XTSE0740, "A func:function needs a name that has a prefix", "name");
        ElementAttribute written = template.Find("name")!;
        template.Attributes.RemoveAll(attribute => attribute.Name.Namespace.Length == 0);
        template.Attributes.Add(written with { Value = ExsltFunction.TemplateName(name).Expanded });
        root.Static.Package.HasExsltFunctions = true;
        return template;
    }

    /// <summary>
    /// A script is no error until it is called: many are only for MSXML, and others are replaced by the host.
    /// </summary>
    private static void NoteScript(Node script, Package package)
    {
        string? prefix = script.AttributeValue(QName.Of("implements-prefix"));
        if (prefix is not null && script.Scope.Lookup(prefix) is { } uri)
            package.ScriptNamespaces.Add(uri);
    }

    private static Instruction Document(BodyCompiler body, Element element)
    {
        body.Package.AsksForOutputState = true;
        var instruction = new InstructionBuilder("exsl:document")
        {
            Dependencies = Dependencies.SideEffects | Dependencies.HostState,
        };
        Operand href = instruction.Add(body.Template(element, "href"))
            ?? throw element.Error(ErrorCode.XTSE0010, $"{element} needs the attribute href");
        List<(Parameter Parameter, Operand Value)> attributes = [];
        foreach (ElementAttribute attribute in element.Attributes)
        {
            if (attribute.Name.Namespace.Length == 0 && ParameterTable.Named(attribute.Name.Local) is { } parameter)
                attributes.Add((parameter, instruction.Add(body.Template(element, attribute))));
        }
        Operand content = instruction.Add(body.Content(element));
        (XsltContext site, bool isFlat) = (element.Static, element.Name.Namespace == ExtensionLibrary.Saxon6);
        return instruction.Finish(SequenceType.Empty, link => new ExsltDocument(
            site,
            link.Build(href),
            [.. attributes.Select(each => (each.Parameter, link.Build(each.Value)))],
            link.Build(content))
        {
            IsFlat = isFlat,
        });
    }

    private static ArrayExpr Result(BodyCompiler body, Element element)
    {
        Element declaration = element.Ancestors.SkipLast(1).Last();
        bool isInFunction = declaration.Is("template")
            && declaration.NameIn("name")?.Namespace
                .StartsWith(ExtensionLibrary.Functions, StringComparison.Ordinal) == true;
        return isInFunction && !element.Ancestors.Any(outer => outer.Is("variable") || outer.Name == element.Name)
            ? new ArrayExpr(isCurly: false, Bindings.Value(body, element))
            : throw element.Error(ErrorCode.XTSE0010, $"{element} must stand in a func:function, outside any variable");
    }
}
