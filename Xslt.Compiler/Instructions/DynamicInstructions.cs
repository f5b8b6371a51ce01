using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Components;
using Xslt.Runtime.Dynamic;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Modes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles <c>xsl:evaluate</c> and <c>xsl:source-document</c> (XSLT 4.0 §10.5, §18).</summary>
internal static class DynamicInstructions
{
    public static Expr Evaluate(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("evaluate")
        {
            Dependencies = Dependencies.NewIdentity | Dependencies.SideEffects,
        };
        XsltContext site = element.Static;
        Operand xpath = Add("xpath", AtomicType.String.One, ErrorCode.XPTY0004)!;
        Operand? map = Add("with-params", new MapType(AtomicType.QName, SequenceType.Any).One, ErrorCode.XTTE3165);
        Operand? namespaces = Add("namespace-context", NodeType.Any.One, ErrorCode.XTTE3170);
        Operand? focus = Add("context-item", SequenceType.Any, ErrorCode.XPTY0004);
        Operand? baseUri = instruction.Add(body.Template(element, "base-uri"));
        Operand? schemaAware = instruction.Add(body.Template(element, "schema-aware"));
        Operand? trusted = instruction.Add(body.Template(element, "trusted"));
        OrderedDictionary<QName, Operand> parameters = AddParameters(instruction, body, element);
        Instruction result = instruction.Finish(SequenceType.Any, link => new DynamicEvaluation(
            site, link.Linkage, link.Build(xpath), [.. parameters.Select(each => (each.Key, link.Build(each.Value)))])
        {
            WithParams = link.Build(map),
            NamespaceContext = link.Build(namespaces),
            ContextValue = link.Build(focus),
            BaseUri = link.Build(baseUri),
            SchemaAware = link.Build(schemaAware),
            Trusted = link.Build(trusted),
        });
        return Coercions.To(
            result.At(element.Location), element.DeclaredType() ?? SequenceType.Any, "the result of xsl:evaluate");

        Operand? Add(string attribute, SequenceType type, ErrorCode failure) => instruction.Add(
            body.XPath(element, attribute) is { } expr
                ? Coercions.To(expr, type, $"@{attribute} of xsl:evaluate", failure)
                : null,
            OperandRole.Navigated);
    }

    /// <summary>The document at a URI, for <c>xsl:source-document</c> or <c>xsl:merge-source</c>.</summary>
    public static Expr ReadDocument(BodyCompiler body, Expr uri, Element element)
    {
        XsltContext site = element.Static;
        HashSet<AccumulatorComponent> accumulators = AccumulatorUses.Applicable(body.Package, element);
        bool isStreamed = element.Flag("streamable") == true;
        body.Unit.StreamsDocuments |= isStreamed;
        InstructionBuilder reading = isStreamed ? new(InstructionKind.StreamDocument) : new("read-document");
        Operand href = reading.Add(uri);
        var parts = new StreamDocumentParts();
        reading.Parts = isStreamed ? parts : null;
        var validation = ValidationAttributes.Of(element);
        bool strips = element.Token("validation") == "strip";
        return reading.Finish(NodeType.Any.One, Build).At(element.Location);

        Evaluator Build(Linker link) =>
            new SourceDocument(link.Build(href), site, accumulators, isStreamed ? link.Linkage : null)
            {
                Validation = validation.Validation,
                StripsAnnotations = strips,
                UnnamedMode = parts.UnnamedMode is { } mode ? link.Linkage.Link(mode) : null,
            };
    }

    /// <summary>The content is evaluated for the one document, as that of an <c>xsl:for-each</c> would be.</summary>
    public static Expr SourceDocument(BodyCompiler body, Element element)
    {
        Expr read = ReadDocument(body, body.Template(element, "href")!, element);
        var instruction = new InstructionBuilder(InstructionKind.SourceDocument) { Dependencies = Dependencies.None };
        Operand document = instruction.Add(read, OperandRole.Inspected);
        Operand content = instruction.Add(body.Content(element), new(Usage.Transmission, OperandFocus.EachOfFirst));
        instruction.Parts = new DocumentParts(document, content);
        return instruction.Finish(
            operands => operands[content.Index].Type,
            link => new ForEach(link.Build(document), link.Build(content), null));
    }

    private static OrderedDictionary<QName, Operand> AddParameters(
        InstructionBuilder instruction, BodyCompiler body, Element element)
    {
        OrderedDictionary<QName, Operand> parameters = [];
        foreach (Element parameter in element.ChildrenNamed("with-param"))
        {
            QName name = parameter.NameIn("name")!;
            ParameterElements.RefuseTunnel(parameter, "A parameter of xsl:evaluate cannot tunnel");
            Expr value = Bindings.Value(body, parameter, ErrorCode.XTTE0590);
            if (!parameters.TryAdd(name, instruction.Add(value, OperandRole.Navigated)))
                throw parameter.Error(ErrorCode.XTSE0670, $"{element} supplies ${name} twice");
        }
        return parameters;
    }
}
