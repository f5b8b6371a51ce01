using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Settings;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Nodes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles <c>xsl:result-document</c> (XSLT 4.0 §25.1).</summary>
internal static class ResultInstructions
{
    public static Expr ResultDocument(BodyCompiler body, Element element)
    {
        body.Package.AsksForOutputState = true;
        var instruction = new InstructionBuilder("result-document")
        {
            Dependencies = Dependencies.SideEffects | Dependencies.HostState,
        };
        Operand? href = instruction.Add(body.Template(element, "href"));
        Func<Linker, ResultFormat> format = AddFormat(instruction, body, element);
        Operand content = instruction.Add(body.SelectOrContent(element));
        var validation = ValidationAttributes.Of(element);
        return instruction.Finish(SequenceType.Empty, link => new ResultDocument(
            link.Build(href),
            format(link),
            validation.Preserves ? new Preserved(link.Build(content), null) : link.Build(content))
        {
            Validation = validation.OfOutput,
        });
    }

    private static Func<Linker, ResultFormat> AddFormat(
        InstructionBuilder instruction, BodyCompiler body, Element element)
    {
        List<ElementAttribute> constant = [];
        List<(Parameter Parameter, Operand Value)> templates = [];
        foreach (ElementAttribute attribute in element.Attributes)
        {
            if (OutputDeclarations.ParameterOf(attribute, element) is not { } parameter)
                continue;
            if (ValueTemplates.IsFixed(attribute.Value))
                constant.Add(attribute);
            else
                templates.Add((parameter, instruction.Add(body.Template(element, attribute))));
        }
        XsltContext site = element.Static;
        SerializationParameters constants = OutputDeclarations.Read(element, constant, body.Package);
        Operand? name = instruction.Add(body.Template(element, "format"));
        Operand? buildTree = instruction.Add(body.Template(element, "build-tree"));
        Operand? document = instruction.Add(body.Template(element, "parameter-document"));
        return link => new(site, constants, [.. templates.Select(each => (each.Parameter, link.Build(each.Value)))])
        {
            Name = link.Build(name),
            BuildTree = link.Build(buildTree),
            ParameterDocument = link.Build(document),
        };
    }
}
