using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Compiler.Syntax;
using Xslt.Runtime.Extensions;

namespace Xslt.Compiler.Modules;

/// <summary>
/// Holds elements against the <see cref="SyntaxTable"/>, so that the compilers of instructions and declarations can
/// take their required attributes and their content for granted. A wrong attribute or child is removed, so that the
/// rest can be compiled for its own errors. An element that lacks something is marked as broken.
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
            Fail(element, ErrorCode.XTSE0010, $"{element} cannot stand among the declarations", SyntaxTable.Names);
        return !element.IsBroken;
    }

    public void CheckAttributes(Element element)
    {
        ElementSyntax syntax = SyntaxOf(element)!;
        for (int i = 0; i < element.Attributes.Count; i++)
        {
            if (!Accepts(element, syntax, element.Attributes[i]))
                element.Attributes.RemoveAt(i--);
        }
        foreach ((string name, AttributeSyntax attribute) in syntax.Attributes)
        {
            if (attribute.IsRequired && element.Find(name) is null && !element.IsBroken)
                Fail(element, ErrorCode.XTSE0010, $"{element} needs the attribute {name}");
        }
        if (syntax.Attributes.ContainsKey("validation"))
            CheckValidation(element);
    }

    private static ElementSyntax? SyntaxOf(Element element) =>
        element.IsXslt ? SyntaxTable.Find(element.Name.Local) : SyntaxTable.LiteralResultElement;

    private static bool Fits(Content child, Particle particle)
    {
        if (child is not Element { IsXslt: true } element)
            return particle.Names.Length == 0;
        if (particle.Names.Length > 0)
            return particle.Names.Contains(element.Name.Local);
        return SyntaxOf(element) is null or { IsInstruction: true }
            || (element.Settings.IsForwardsCompatible && element.ChildrenNamed("fallback").Any());
    }

    /// <summary>
    /// Whether an instruction that is whole without an attribute of XSLT 2.0 has another result with it.
    /// </summary>
    private static bool ChangesVersion1(Element element, ElementAttribute attribute) =>
        (element.Name.Local, attribute.Name.Local) is ("number", "select") or ("value-of", "separator");

    private void Check(Element element)
    {
        StackGuard.Check();
        ElementSyntax? syntax = SyntaxOf(element);
        bool isExtension = element.Settings.ExtensionNamespaces.Contains(element.Name.Namespace);
        if (syntax is null || (isExtension && !ExtensionLibrary.IsInstruction(element.Name)))
        {
            if (element.IsXslt && !element.Settings.IsForwardsCompatible
                && !element.Static.Tolerates(Tolerated.UnreachedErrors))
            {
                Fail(element, ErrorCode.XTSE0010, $"XSLT 4.0 has no element named {element}", SyntaxTable.Names);
            }
            foreach (Element fallback in element.ChildrenNamed("fallback"))
                Check(fallback);
            return;
        }
        CheckAttributes(element);
        if (!syntax.HasAnyContent)
            CheckContent(element, syntax.Content);
    }

    private void CheckContent(Element element, Particle[] particles)
    {
        int current = 0, count = 0;
        bool hasMisplaced = false;
        for (int i = 0; i < element.Children.Count; i++)
        {
            if (!Place(element.Children[i]))
                element.Children.RemoveAt(i--);
        }
        for (; current < particles.Length && !element.IsBroken; current++, count = 0)
        {
            if (count >= particles[current].Least)
                continue;
            element.IsBroken = true;
            if (!hasMisplaced || element.Static.Tolerates(Tolerated.StrayMarkup))
                Fail(element, ErrorCode.XTSE0010, $"{element} needs an xsl:{particles[current].Names[0]}");
        }

        // Moves on to the run that a child belongs to, past those that are complete.
        bool Place(Content child)
        {
            for (int next = current, taken = count; next < particles.Length; next++, taken = 0)
            {
                if (taken < particles[next].Most && Fits(child, particles[next]))
                {
                    (current, count) = (next, taken + 1);
                    if (child is Element inner)
                        Check(inner);
                    return true;
                }
                if (taken < particles[next].Least)
                    break;
            }
            hasMisplaced = true;
            ReportMisplaced(child, element, isEmpty: particles.Length == 0);
            return false;
        }
    }

    private void ReportMisplaced(Content child, Element parent, bool isEmpty)
    {
        ErrorCode code = child switch
        {
            _ when isEmpty => ErrorCode.XTSE0260,
            Element element when element.Is("include") => ErrorCode.XTSE0170,
            Element element when element.Is("import") => ErrorCode.XTSE0190,
            _ => ErrorCode.XTSE0010,
        };
        Location? location = (child as TextContent)?.Start ?? child.Location;
        compilation.ReportStray(code.Error($"{child} cannot stand here in {parent}", location), parent);
        if (child is Element declaration && !parent.Static.Tolerates(Tolerated.StrayMarkup))
            compilation.Lose(declaration);
    }

    private bool Accepts(Element element, ElementSyntax syntax, ElementAttribute attribute)
    {
        bool isOwn = attribute.Name.Namespace == (element.IsXslt ? "" : Namespaces.Xslt);
        if (isOwn && element.Static.Tolerates(Tolerated.LaterAttributes) && ChangesVersion1(element, attribute))
        {
            string message = $"In XSLT 1.0 {element} has no attribute named {attribute.Name}";
            compilation.ReportStray(ErrorCode.XTSE0090.Error(message, attribute.Location), element);
            return false;
        }
        if (isOwn && syntax.Attributes.TryGetValue(attribute.Name.Local, out AttributeSyntax? known))
            return AcceptsValue(element, attribute, known);
        if (!isOwn && attribute.Name.Namespace != Namespaces.Xslt)
            return true;
        ErrorCode code = element.IsXslt ? ErrorCode.XTSE0090 : ErrorCode.XTSE0805;
        if (!element.Settings.IsForwardsCompatible)
        {
            string uri = element.IsXslt ? "" : Namespaces.Xslt;
            ProcessingException error = code.Error(
                $"{element} has no attribute named {attribute.Name}", attribute.Location)
                .Suggesting(attribute.Name, syntax.Attributes.Keys.Select(known => QName.Of(uri, known)));
            compilation.ReportStray(error, element);
        }
        return false;
    }

    private bool AcceptsValue(Element element, ElementAttribute attribute, AttributeSyntax syntax)
    {
        string value = attribute.Value;
        if (syntax.Words?.Contains(XmlCharacters.Trim(value)) != false || (syntax.IsTemplate && value.Contains('{')))
            return true;
        string message = $"@{attribute.Name} must be one of {string.Join(", ", syntax.Words)}, but is \"{value}\"";
        compilation.Report(ErrorCode.XTSE0020.Error(message, attribute.Location));
        compilation.Lose(element);
        element.IsBroken |= syntax.IsRequired;
        return false;
    }

    private void CheckValidation(Element element)
    {
        ElementAttribute? validation = element.FindStandard("validation"), type = element.FindStandard("type");
        if (validation is not null && type is not null)
            Fail(element, ErrorCode.XTSE1505, $"{element} cannot have both validation and type");
    }

    private void Fail(Element element, ErrorCode code, string message, IEnumerable<QName>? known = null)
    {
        element.IsBroken = true;
        ProcessingException error = element.Error(code, message);
        bool isUnknown = known is not null && SyntaxOf(element) is null;
        error.IsLiftedByLenient = isUnknown && element.Parent?.Parent is not null;
        if (isUnknown)
            error.Suggesting(element.Name, known!).Advising(Mistake.UnknownInstruction, element.Name.Local);
        compilation.Report(error);
        compilation.Lose(element);
    }
}
