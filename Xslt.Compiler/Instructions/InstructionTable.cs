using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions.Flow;

namespace Xslt.Compiler.Instructions;

/// <summary>Makes the expression for an instruction that has passed the syntax check.</summary>
internal delegate Expr InstructionCompiler(BodyCompiler body, Element element);

/// <summary>
/// The compiler of each instruction. <c>xsl:variable</c> and <c>xsl:fallback</c> are the sequence constructor's.
/// </summary>
internal static class InstructionTable
{
    public static InstructionCompiler? Find(string localName) => localName switch
    {
        "analyze-string" => StringAnalysis.AnalyzeString,
        "apply-imports" or "next-match" => CallInstructions.NextMatch,
        "apply-templates" => CallInstructions.ApplyTemplates,
        "array" => Collections.Array,
        "array-member" => Collections.ArrayMember,
        "assert" => DiagnosticInstructions.Assert,
        "attribute" => NodeInstructions.Attribute,
        "break" => Iteration.Break,
        "call-template" => CallInstructions.CallTemplate,
        "choose" => FlowInstructions.Choose,
        "comment" => NodeInstructions.Comment,
        "copy" => NodeInstructions.Copy,
        "copy-of" => NodeInstructions.CopyOf,
        "document" => NodeInstructions.Document,
        "element" => NodeInstructions.Element,
        "evaluate" => DynamicInstructions.Evaluate,
        "for-each" => FlowInstructions.ForEach,
        "for-each-group" => Groups.ForEachGroup,
        "fork" => FlowInstructions.Fork,
        "if" => FlowInstructions.If,
        "iterate" => Iteration.Iterate,
        "map" => Collections.Map,
        "map-entry" => Collections.MapEntry,
        "merge" => Merges.Merge,
        "message" => DiagnosticInstructions.Message,
        "namespace" => NodeInstructions.Namespace,
        "next-iteration" => Iteration.NextIteration,
        "number" => Numbers.Number,
        "on-empty" or "on-non-empty" => Conditionals.Triggered,
        "perform-sort" => FlowInstructions.PerformSort,
        "processing-instruction" => NodeInstructions.ProcessingInstruction,
        "result-document" => ResultInstructions.ResultDocument,
        "select" => FlowInstructions.Select,
        "sequence" => FlowInstructions.Sequence,
        "source-document" => DynamicInstructions.SourceDocument,
        "switch" => FlowInstructions.Switch,
        "text" or "value-of" => TextInstructions.Text,
        "try" => TryInstruction.Compile,
        "where-populated" => Conditionals.WherePopulated,
        _ => null,
    };
}
