using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;

namespace Xslt.Compiler.Syntax;

/// <summary>
/// Holds elements against the <see cref="SyntaxTable"/>, so that the compilers of instructions and declarations can take
/// their required attributes and their content for granted. An element that fails is marked as broken.
/// </summary>
internal sealed class SyntaxChecker(Compilation compilation)
{
    /// <summary>Checks a top-level element and all within it. False if it is not to be compiled.</summary>
    public bool CheckDeclaration(Element element)
    {
        if (SyntaxTable.Find(element.Name.Local) is { IsDeclaration: true })
            Check(element);
        else if (element.Settings.IsForwardsCompatible)
            return false;
        else
            Fail(element, ErrorCode.XTSE0010, $"{element} cannot stand among the declarations");
        return !element.IsBroken;
    }

    public void CheckAttributes(Element element)
    {
        ElementSyntax syntax = element.IsXslt ? SyntaxTable.Find(element.Name.Local)! : SyntaxTable.LiteralResultElement;
        foreach (ElementAttribute attribute in element.Attributes)
        {
            bool isOwn = attribute.Name.Namespace == (element.IsXslt ? "" : Namespaces.Xslt);
            if (isOwn && syntax.Attributes.TryGetValue(attribute.Name.Local, out AttributeSyntax? known))
                CheckValue(element, attribute, known);
            else if ((isOwn || attribute.Name.Namespace == Namespaces.Xslt) && !element.Settings.IsForwardsCompatible)
                compilation.Report((element.IsXslt ? ErrorCode.XTSE0090 : ErrorCode.XTSE0805).Error($"{element} has no attribute named {attribute.Name}", attribute.Location));
        }
        foreach ((string name, AttributeSyntax attribute) in syntax.Attributes)
        {
            if (attribute.IsRequired && element.Find(name) is null)
                Fail(element, ErrorCode.XTSE0010, $"{element} needs the attribute {name}");
        }
        if (syntax.Attributes.ContainsKey("validation"))
            CheckValidation(element);
    }

    private static bool Fits(Content child, Particle particle) => particle.Names.Length > 0
        ? child is Element { IsXslt: true } element && particle.Names.Contains(element.Name.Local)
        : child is not Element { IsXslt: true } instruction || SyntaxTable.Find(instruction.Name.Local) is null or { IsInstruction: true }
            || (instruction.Settings.IsForwardsCompatible && instruction.ChildrenNamed("fallback").Any());

    private void Check(Element element)
    {
        StackGuard.Check();
        ElementSyntax? syntax = element.IsXslt ? SyntaxTable.Find(element.Name.Local) : SyntaxTable.LiteralResultElement;
        if (syntax is null || element.Settings.ExtensionNamespaces.Contains(element.Name.Namespace))
        {
            if (element.IsXslt && !element.Settings.IsForwardsCompatible)
                Fail(element, ErrorCode.XTSE0010, $"XSLT 4.0 has no element named {element}");
            foreach (Element fallback in element.ChildrenNamed("fallback"))
                Check(fallback);
            return;
        }
        CheckAttributes(element);
        if (!syntax.HasAnyContent)
            CheckContent(element, syntax);
    }

    private void CheckContent(Element element, ElementSyntax syntax)
    {
        List<Content> children = element.Children;
        int next = 0;
        foreach (Particle particle in syntax.Content)
        {
            int count = 0;
            for (; count < particle.Most && next < children.Count && Fits(children[next], particle); count++)
            {
                if (children[next++] is Element child)
                    Check(child);
            }
            if (count < particle.Least)
            {
                Fail(element, ErrorCode.XTSE0010, $"{element} needs an xsl:{particle.Names[0]}{(next < children.Count ? " at this point" : "")}", children.ElementAtOrDefault(next));
                return;
            }
        }
        if (next == children.Count)
            return;
        string found = children[next] is TextContent text ? $"The text {StringValues.Quote(XmlCharacters.Trim(text.Text))}" : $"{children[next]}";
        Fail(element, syntax.Content.Length == 0 ? ErrorCode.XTSE0260 : ErrorCode.XTSE0010, $"{found} cannot stand here in {element}", children[next]);
    }

    private void CheckValue(Element element, ElementAttribute attribute, AttributeSyntax syntax)
    {
        if (syntax.Words is null || syntax.Words.Contains(XmlCharacters.Trim(attribute.Value)) || (syntax.IsTemplate && attribute.Value.Contains('{')))
            return;
        element.IsBroken = true;
        compilation.Report(ErrorCode.XTSE0020.Error(
            $"@{attribute.Name} must be one of {string.Join(", ", syntax.Words)}, but is \"{attribute.Value}\"", attribute.Location));
    }

    private void CheckValidation(Element element)
    {
        ElementAttribute? validation = element.FindStandard("validation"), type = element.FindStandard("type");
        if (validation is not null && type is not null)
            Fail(element, ErrorCode.XTSE1505, $"{element} cannot have both validation and type");
        else if (type is not null || (validation is not null && XmlCharacters.Trim(validation.Value) == "strict"))
            Fail(element, ErrorCode.XTSE1660, $"{element} asks for schema validation, which this processor does not do");
    }

    private void Fail(Element element, ErrorCode code, string message, Content? at = null)
    {
        element.IsBroken = true;
        compilation.Report(code.Error(message, (at ?? element).Location));
    }
}
