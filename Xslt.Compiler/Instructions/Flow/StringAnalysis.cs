using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles <c>xsl:analyze-string</c> (XSLT 4.0 §17.1).</summary>
internal static class StringAnalysis
{
    private static readonly OperandRole PerSegment = new(Usage.Transmission, OperandFocus.Other, IsRepeated: true);

    public static Expr AnalyzeString(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("analyze-string") { Dependencies = Dependencies.None };
        Expr input = body.XPath(element, "select")!;
        Operand select = instruction.Add(Coercions.To(input, AtomicType.String.Optional, "the string to analyze"));
        Operand regex = instruction.Add(Regex(body, element));
        Operand? flags = instruction.Add(body.Template(element, "flags"));
        Operand? matching = instruction.Add(Branch(body, element, "matching-substring"), PerSegment);
        Operand? other = instruction.Add(Branch(body, element, "non-matching-substring"), PerSegment);
        if (!element.Children.Exists(child => child is Element part && !part.Is("fallback")))
            throw element.Error(ErrorCode.XTSE1130, $"{element} needs xsl:matching-substring or its opposite");

        bool isVersion4 = !element.Static.KeepsEarlierResults;
        return instruction.Finish(SequenceType.Any, link => new AnalyzeString(
            link.Build(select),
            new RegexSource(link.Build(regex), link.Build(flags), isVersion4),
            link.Build(matching),
            link.Build(other),
            needsSize: ReadsSize(link, matching) || ReadsSize(link, other)));
    }

    private static bool ReadsSize(Linker link, Operand? branch) =>
        branch is not null && link.ExprOf(branch).DependsOn(Dependencies.Size);

    private static Expr? Branch(BodyCompiler body, Element element, string name) =>
        element.ChildrenNamed(name).FirstOrDefault() is { } branch ? body.SelectOrContent(branch) : null;

    private static Expr Regex(BodyCompiler body, Element element)
    {
        if (body.XPath(element, "compiled-regex") is not { } compiled)
        {
            return body.Template(element, "regex")
                ?? throw element.Error(ErrorCode.XTSE1132, $"{element} needs @regex or @compiled-regex");
        }

        return element.Find("regex") is null && element.Find("flags") is null
            ? Coercions.To(compiled, StandardRecords.Get("compiled-regex-record").One, "@compiled-regex")
            : throw element.Error(ErrorCode.XTSE1132, "@compiled-regex does not go with @regex or @flags");
    }
}
