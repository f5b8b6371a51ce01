using Xslt.Compiler.Modules;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Modes;

namespace Xslt.Compiler.Streaming;

/// <summary>The <see cref="Instruction.Subject"/> of <c>xsl:apply-templates</c>.</summary>
/// <param name="Mode">Null for the current mode.</param>
/// <param name="HasSelect">Whether its first operand gives the items.</param>
internal sealed record Applying(ModeComponent? Mode, bool HasSelect);

/// <summary>The streamability of the instructions that the general rules do not cover (Streaming §12.6).</summary>
internal sealed class InstructionRules(Assessment assessment)
{
    /// <summary>The index of the operand that runs for each item that an instruction selects, or -1.</summary>
    public static int BodyOf(Expr expr) => (expr as Instruction)?.Kind switch
    {
        InstructionKind.ForEach or InstructionKind.SourceDocument or InstructionKind.MergeInput => 1,
        InstructionKind.Iterate or InstructionKind.ForEachGroup => expr.Operands.Length - 1,
        _ => -1,
    };

    /// <summary>Whether all the operands may read the stream, side by side (§12.6.20, §12.6.23).</summary>
    public static bool Forks(Expr expr) => expr switch
    {
        MapExpr or Instruction { Kind: InstructionKind.Fork } => true,
        Instruction { Kind: InstructionKind.Map, Subject: Element map } =>
            map.Find("duplicates") is null && Array.TrueForAll(expr.Operands, operand => operand is MapEntryExpr),
        _ => false,
    };

    public Streamability Of(Instruction instruction, Surroundings around) => instruction.Kind switch
    {
        InstructionKind.ApplyImports or InstructionKind.NextMatch =>
            WithFocusUsed(instruction, Usage.Absorption, around),
        InstructionKind.ApplyTemplates => OfApplyTemplates(instruction, (Applying)instruction.Subject!, around),
        InstructionKind.CallTemplate => OfCall(instruction, around),
        InstructionKind.Children => PathRules.OfStep(instruction, Axis.Child, NodeTest.Any, around.Focus),
        InstructionKind.Copy => OfCopy(instruction, around),
        InstructionKind.ForEach or InstructionKind.Iterate => OfLoop(instruction, around),
        InstructionKind.ForEachGroup => OfGrouping(instruction, (Element)instruction.Subject!, around),
        InstructionKind.Fork when instruction.Operands is [Instruction { Kind: InstructionKind.ForEachGroup } groups] =>
            assessment.Of(groups, around),
        InstructionKind.Merge => OfMerge(instruction, around),
        InstructionKind.PlaceMarker => OfPlaceMarker(instruction, around),
        InstructionKind.SourceDocument or InstructionKind.MergeInput => OfDocument(instruction, around),
        InstructionKind.StreamDocument =>
            Streamability.Striding(Streamability.Documents).After(assessment.General(instruction, around)),
        InstructionKind.UseAttributeSets => OfAttributeSet(instruction, around),
        _ when Forks(instruction) => SideBySide(instruction, around),
        _ => assessment.General(instruction, around),
    };

    /// <summary>Operands that each read the stream. If more than one does, none may give its nodes.</summary>
    public Streamability SideBySide(Expr expr, Surroundings around)
    {
        Expr[] readers = Array.FindAll(expr.Operands, branch => assessment.Of(branch, around) != default);
        if (readers is [var only])
            return assessment[only];
        Streamability all = Streamability.Grounded;
        foreach (Expr branch in readers)
            all = all.After(Assessment.Used(branch, assessment[branch], Usage.Navigation));
        return all;
    }

    private Streamability WithFocusUsed(Instruction instruction, Usage usage, Surroundings around) =>
        assessment.General(instruction, around, Assessment.Used(instruction, around.Focus, usage));

    private Streamability OfPlaceMarker(Instruction marker, Surroundings around)
    {
        bool numbersContextNode = marker.OwnDependencies != Dependencies.None;
        if (numbersContextNode && around.Focus.IsStreamed)
            throw Streamability.Error(marker, "xsl:number looks back. Count with an accumulator, or use position()");
        return assessment.General(marker, around);
    }

    private Streamability OfAttributeSet(Instruction use, Surroundings around)
    {
        if (use.Subject is AttributeSetComponent { IsStreamable: false } set && around.Focus.IsStreamed)
            throw Streamability.Error(use, $"The attribute set {set.Name} needs streamable=\"yes\"");
        return assessment.General(use, around);
    }

    /// <summary>§12.6.9.</summary>
    private Streamability OfCall(Instruction call, Surroundings around)
    {
        ContextItemDeclaration? item = ((TemplateComponent)call.Subject!).ContextItem;
        if (item?.IsAbsent == true || !around.Focus.IsStreamed)
            return assessment.General(call, around);
        if (item?.Type.One.MayBe(ItemFamilies.Node) == false)
            return WithFocusUsed(call, Usage.Inspection, around);
        throw Streamability.Error(
            call,
            "The template would get a streamed node. "
            + $"Give it <xsl:context-item use=\"absent\"/>, or {Assessment.UseACopy}");
    }

    /// <summary>§4.1, §10, §12.6.38.</summary>
    private Streamability OfDocument(Instruction instruction, Surroundings around)
    {
        Streamability document = assessment.Of(instruction.Operands[0], around);
        Expr content = instruction.Operands[1];
        Surroundings within = around.Within(document) with { IsDeclared = around.IsDeclared || document.IsStreamed };
        if (assessment.Of(content, within).IsStreamed)
            throw Streamability.Error(content, "Streamed nodes cannot leave xsl:source-document. Copy or atomize them");
        bool mayNest = content is CallExpr { Operands: [var select] } && assessment[select].Posture == Posture.Crawling;
        return instruction.Kind == InstructionKind.MergeInput && mayNest
            ? throw Streamability.Error(content, "The nodes of a streamed merge source must not nest")
            : document.Spent;
    }

    /// <summary>§12.6.5.</summary>
    private Streamability OfApplyTemplates(Instruction instruction, Applying applying, Surroundings around)
    {
        Streamability children = applying.HasSelect
            ? default
            : PathRules.OfStep(instruction, Axis.Child, NodeTest.Any, around.Focus);
        Streamability result = assessment.General(instruction, around, children.Spent);
        Streamability items = applying.HasSelect ? assessment[instruction.Operands[0]] : children;
        if (items.IsStreamed && applying.Mode is { Properties.IsStreamable: false } mode)
            throw Streamability.Error(instruction, $"Declare {mode.Description} with streamable=\"yes\"");
        return items.Posture is Posture.Climbing or Posture.Crawling
            ? throw Streamability.Error(
                instruction, "Templates cannot be applied to ancestors, or to nodes that may nest")
            : result;
    }

    /// <summary>§12.6.12. With a <c>select</c>, the content may go on to read the node that is selected.</summary>
    private Streamability OfCopy(Instruction copy, Surroundings around)
    {
        if (copy.RoleOf(copy.Operands.Length - 1).Focus == OperandFocus.Same)
            return assessment.General(copy, around);
        assessment.Of(copy.Operands[0], around);
        Streamability content = assessment.Loop(copy, copy.Operands.Length - 1, around);
        return Assessment.Used(copy.Operands[^1], content, Usage.Absorption);
    }

    /// <summary>§12.6.18, §12.6.22.</summary>
    private Streamability OfLoop(Instruction loop, Surroundings around) =>
        assessment.Of(loop.Operands[0], around).IsStreamed
            ? assessment.Loop(loop, BodyOf(loop), around)
            : assessment.General(loop, around);

    /// <summary>§12.6.19.</summary>
    private Streamability OfGrouping(Instruction grouping, Element element, Surroundings around)
    {
        Streamability population = assessment.Of(grouping.Operands[0], around);
        around = around with { Group = (population, around.Depth + 1) };
        if (!population.IsStreamed)
            return assessment.General(grouping, around);
        bool keepsAll = element.Find("group-by") is not null || element.ChildrenNamed("sort").Any();
        if (keepsAll && !element.Parent!.Is("fork"))
            throw Streamability.Error(
                grouping, $"To sort groups, or to use group-by, put this in xsl:fork, or {Assessment.UseACopy}");
        return assessment.Loop(grouping, BodyOf(grouping), around);
    }

    /// <summary>§12.6.25.</summary>
    private Streamability OfMerge(Instruction merge, Surroundings around) => assessment.General(merge, around).Consumes
        ? throw Streamability.Error(merge, "xsl:merge streams only the documents of @for-each-source")
        : Streamability.Grounded;
}
