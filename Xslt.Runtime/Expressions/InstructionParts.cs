using Xslt.Runtime.Components;

namespace Xslt.Runtime.Expressions;

/// <summary>Which operand of an instruction is which, and what it refers to, for code that must know.</summary>
internal abstract record InstructionParts;

/// <summary>An instruction that takes the items of an operand in turn.</summary>
/// <param name="Select">Its first operand, or null if it has no <c>select</c>.</param>
internal record SelectingParts(Operand? Select) : InstructionParts;

/// <summary><c>xsl:apply-templates</c>.</summary>
/// <param name="Select">Null for the children of the context node.</param>
/// <param name="Mode">For <c>#current</c> the unnamed mode, which stands in where none is current.</param>
/// <param name="UsesCurrentMode">Whether the mode is <c>#current</c>.</param>
internal sealed record ApplyTemplatesParts(Operand? Select, ModeComponent Mode, bool UsesCurrentMode)
    : SelectingParts(Select);

/// <summary>An instruction whose result is that of its body for each item that it selects.</summary>
internal record LoopParts(Operand Select, Operand Body) : SelectingParts(Select)
{
    public new Operand Select => base.Select!;
}

/// <summary><c>xsl:source-document</c>, or an <c>xsl:merge-source</c> in one document. It selects that.</summary>
internal sealed record DocumentParts(Operand Select, Operand Body) : LoopParts(Select, Body);

/// <summary>The opening of a document that is to be streamed.</summary>
internal sealed record StreamDocumentParts : InstructionParts
{
    /// <summary>The unnamed mode, if the planner has found that its nodes go to <c>#current</c>.</summary>
    public ModeComponent? UnnamedMode { get; set; }
}

/// <summary>The attribute of <c>xsl:for-each-group</c> that says how to group.</summary>
internal enum GroupingMethod
{
    By,
    Adjacent,
    StartingWith,
    EndingWith,
    SplitWhen,
    MergeWhen,
}

/// <summary><c>xsl:for-each-group</c>.</summary>
/// <param name="Select">The population.</param>
/// <param name="Body">What is evaluated for each group.</param>
/// <param name="Method">How groups are made.</param>
/// <param name="Criterion">The key, pattern or condition of that method.</param>
internal sealed record GroupingParts(Operand Select, Operand Body, GroupingMethod Method, Operand Criterion)
    : LoopParts(Select, Body)
{
    public bool IsSorted { get; init; }

    public bool IsInFork { get; init; }
}

/// <summary><c>xsl:copy</c>.</summary>
internal sealed record CopyParts(Operand? Select, Operand Content) : InstructionParts;

/// <summary><c>xsl:try</c>. Its other operands are its catch clauses.</summary>
internal sealed record TryParts(Operand Content) : InstructionParts;

/// <summary>An instruction that tests whether each item of its content is empty.</summary>
internal sealed record TestingParts(Operand Content) : InstructionParts;

/// <summary><c>xsl:call-template</c>.</summary>
internal sealed record CallTemplateParts(TemplateComponent Template) : InstructionParts;

/// <summary>The default value of a parameter of a stylesheet function, which has the focus of the call.</summary>
internal sealed record DefaultArgumentParts(FunctionComponent Function, int Index) : InstructionParts;

/// <summary>One name in a <c>use-attribute-sets</c>.</summary>
internal sealed record AttributeSetParts(AttributeSetComponent Set) : InstructionParts;

/// <summary>An attribute that is written in the start tag of a literal result element.</summary>
internal sealed record LiteralAttributeParts(QName Name, Operand Value, bool IsPlain) : InstructionParts;
