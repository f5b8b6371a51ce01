using XPath.Core.Serialization.Parameters;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Extensions;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles <c>exsl:document</c>, <c>saxon:output</c> and <c>func:result</c>.</summary>
internal static class ExtensionElements
{
    /// <summary>The expression for an extension instruction, or null if this processor has none of its name.</summary>
    public static Expr? Compile(BodyCompiler body, Element element)
    {
        if (!ExtensionLibrary.IsInstruction(element.Name))
            return null;
        return element.Name.Local == "result" ? Result(body, element) : Document(body, element);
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
