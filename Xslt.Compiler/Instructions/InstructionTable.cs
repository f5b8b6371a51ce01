using Xslt.Compiler.Modules;

namespace Xslt.Compiler.Instructions;

/// <summary>Makes the expression for an instruction that has passed the syntax check.</summary>
internal delegate Expr InstructionCompiler(BodyCompiler body, Element element);

/// <summary>The compiler of each instruction. <c>xsl:variable</c> and <c>xsl:fallback</c> are the sequence constructor's.</summary>
internal static class InstructionTable
{
    public static InstructionCompiler? Find(string localName) => localName switch
    {
        "apply-imports" or "next-match" => CallInstructions.NextMatch,
        "apply-templates" => CallInstructions.ApplyTemplates,
        "assert" => DiagnosticInstructions.Assert,
        "attribute" => NodeInstructions.Attribute,
        "call-template" => CallInstructions.CallTemplate,
        "choose" => FlowInstructions.Choose,
        "comment" => NodeInstructions.Comment,
        "copy" => NodeInstructions.Copy,
        "copy-of" => NodeInstructions.CopyOf,
        "document" => NodeInstructions.Document,
        "element" => NodeInstructions.Element,
        "for-each" => FlowInstructions.ForEach,
        "if" => FlowInstructions.If,
        "message" => DiagnosticInstructions.Message,
        "namespace" => NodeInstructions.Namespace,
        "perform-sort" => FlowInstructions.PerformSort,
        "processing-instruction" => NodeInstructions.ProcessingInstruction,
        "sequence" => FlowInstructions.Sequence,
        "text" or "value-of" => NodeInstructions.Text,
        _ => null,
    };
}
