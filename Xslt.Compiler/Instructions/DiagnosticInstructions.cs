using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles <c>xsl:message</c> and <c>xsl:assert</c> (XSLT 4.0 §23).</summary>
internal static class DiagnosticInstructions
{
    public static Expr Message(BodyCompiler body, Element element) =>
        Message(body, element, body.Template(element, "terminate"), ErrorCode.XTMM9000);

    public static Expr Assert(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("assert") { Dependencies = Dependencies.SideEffects };
        Operand test = instruction.Add(body.XPath(element, "test")!, OperandRole.Inspected.Guarded);
        Operand failure = instruction.Add(
            Message(body, element, new LiteralExpr("yes"), ErrorCode.XTMM9001), OperandRole.Absorbed.Guarded);
        return instruction.Finish(SequenceType.Empty, link => new Assertion(link.Build(test), link.Build(failure)));
    }

    private static Instruction Message(BodyCompiler body, Element element, Expr? terminates, ErrorCode defaultCode)
    {
        var instruction = new InstructionBuilder("message") { Dependencies = Dependencies.SideEffects };
        Expr selected = body.XPath(element, "select") ?? LiteralExpr.Empty();
        Operand content =
            instruction.Add(SequenceExpr.Of([selected, body.Content(element)]), OperandRole.Absorbed.Guarded);
        Operand? terminate = instruction.Add(terminates);
        Operand? code = instruction.Add(body.Template(element, "error-code"));
        NamespaceScope namespaces = element.Static.Namespaces;
        return instruction.Finish(
            SequenceType.Empty,
            link => new Message(link.Build(content), link.Build(terminate), link.Build(code), namespaces, defaultCode));
    }
}
