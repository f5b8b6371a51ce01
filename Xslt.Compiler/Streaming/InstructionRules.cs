using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Streaming;

/// <summary>The streamability of the instructions that the general rules do not cover (Streaming §12.6).</summary>
internal sealed class InstructionRules(Assessment assessment)
{
    /// <summary>Whether all the operands may read the stream, side by side (§12.6.20, §12.6.23).</summary>
    public static bool Forks(Expr expr) => expr switch
    {
        MapExpr or Instruction { Kind: InstructionKind.Fork } => true,
        Instruction { Kind: InstructionKind.Map } => Array.TrueForAll(expr.Operands, part => part is MapEntryExpr),
        _ => false,
    };

    public Streamability Of(Instruction instruction, Surroundings around) => instruction.Parts switch
    {
        ApplyTemplatesParts parts => OfApplyTemplates(instruction, parts, around),
        AttributeSetParts parts => OfAttributeSet(instruction, parts.Set, around),
        CallTemplateParts parts => OfCall(instruction, parts.Template, around),
        CopyParts parts => OfCopy(instruction, parts, around),
        DefaultArgumentParts parts => OfDefault(instruction, parts, around),
        DocumentParts parts => OfDocument(instruction, parts, around),
        GroupingParts parts => OfGrouping(instruction, parts, around),
        LoopParts parts => OfLoop(instruction, parts, around),
        _ => OfKind(instruction, around),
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

    private static Streamability OfDefault(Instruction value, DefaultArgumentParts parts, Surroundings around)
    {
        if (around.Focus.IsStreamed)
            Assessment.CheckCallee(value, parts.Function.Defaults.ElementAtOrDefault(parts.Index), around);
        return Streamability.Grounded;
    }

    private Streamability OfKind(Instruction instruction, Surroundings around) => instruction.Kind switch
    {
        InstructionKind.ApplyImports or InstructionKind.NextMatch =>
            WithFocusUsed(instruction, Usage.Absorption, around),
        InstructionKind.Children => PathRules.OfStep(instruction, Axis.Child, NodeTest.Any, around.Focus),
        InstructionKind.Fork when instruction.Operands is [Instruction { Parts: GroupingParts } groups] =>
            assessment.Of(groups, around),
        InstructionKind.Merge => OfMerge(instruction, around),
        InstructionKind.PlaceMarker => OfPlaceMarker(instruction, around),
        InstructionKind.StreamDocument =>
            Streamability.Striding(Streamability.Documents).After(assessment.General(instruction, around)),
        _ when Forks(instruction) => SideBySide(instruction, around),

        // One that reads the context node, and has no rule to say how, may go anywhere from it.
        _ when instruction.OwnDependencies.HasFlag(Dependencies.ContextValue) =>
            WithFocusUsed(instruction, Usage.Navigation, around),
        _ => assessment.General(instruction, around),
    };

    private Streamability WithFocusUsed(Instruction instruction, Usage usage, Surroundings around) =>
        assessment.General(instruction, around, Assessment.Used(instruction, around.Focus, usage));

    private Streamability OfPlaceMarker(Instruction marker, Surroundings around)
    {
        bool numbersContextNode = marker.OwnDependencies != Dependencies.None;
        if (numbersContextNode && around.Focus.IsStreamed)
            throw Streamability.Error(marker, "xsl:number looks back. Count with an accumulator, or use position()");
        return assessment.General(marker, around);
    }

    private Streamability OfAttributeSet(Instruction use, AttributeSetComponent set, Surroundings around)
    {
        if (!set.IsStreamable && around.Focus.IsStreamed)
            throw Streamability.Error(use, $"The attribute set {set.Name} needs streamable=\"yes\"");
        return assessment.General(use, around);
    }

    /// <summary>§12.6.9.</summary>
    private Streamability OfCall(Instruction call, TemplateComponent template, Surroundings around)
    {
        ContextItemDeclaration? item = template.ContextItem;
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
    private Streamability OfDocument(Instruction instruction, DocumentParts parts, Surroundings around)
    {
        Streamability document = assessment.Of(instruction[parts.Select], around);
        Expr content = instruction[parts.Body];
        Surroundings within = around.Within(document) with { IsDeclared = around.IsDeclared || document.IsStreamed };
        if (assessment.Of(content, within).IsStreamed)
            throw Streamability.Error(content, "Streamed nodes cannot leave xsl:source-document. Copy or atomize them");
        bool mayNest = content is CallExpr { Operands: [var select] } && assessment[select].Posture == Posture.Crawling;
        return instruction.Kind == InstructionKind.MergeInput && mayNest
            ? throw Streamability.Error(content, "The nodes of a streamed merge source must not nest")
            : document.Spent;
    }

    /// <summary>§12.6.5.</summary>
    private Streamability OfApplyTemplates(Instruction instruction, ApplyTemplatesParts parts, Surroundings around)
    {
        Streamability children = parts.Select is not null
            ? default
            : PathRules.OfStep(instruction, Axis.Child, NodeTest.Any, around.Focus);
        Streamability result = assessment.General(instruction, around, children.Spent);
        Streamability items = parts.Select is not null ? assessment[instruction[parts.Select]] : children;

        // In a function no mode is current.
        bool isModeKnown = !parts.UsesCurrentMode || assessment.StreamingParameter is not null;
        if (items.IsStreamed && isModeKnown && !parts.Mode.Properties.IsStreamable)
            throw Streamability.Error(instruction, $"Declare {parts.Mode.Description} with streamable=\"yes\"");
        return items.Posture is Posture.Climbing or Posture.Crawling
            ? throw Streamability.Error(
                instruction, "Templates cannot be applied to ancestors, or to nodes that may nest")
            : result;
    }

    /// <summary>§12.6.12. With a <c>select</c>, the content may go on to read the node that is selected.</summary>
    private Streamability OfCopy(Instruction copy, CopyParts parts, Surroundings around)
    {
        if (parts.Select is null)
            return assessment.General(copy, around);
        assessment.Of(copy[parts.Select], around);
        return assessment.Loop(copy, parts.Content.Index, around);
    }

    /// <summary>§12.6.18, §12.6.22.</summary>
    private Streamability OfLoop(Instruction loop, LoopParts parts, Surroundings around) =>
        assessment.Of(loop[parts.Select], around).IsStreamed
            ? assessment.Loop(loop, parts.Body.Index, around)
            : assessment.General(loop, around, assessed: 1);

    /// <summary>§12.6.19.</summary>
    private Streamability OfGrouping(Instruction grouping, GroupingParts parts, Surroundings around)
    {
        Streamability population = assessment.Of(grouping[parts.Select], around);
        around = around with { Group = (population.IsStreamed ? population : default, around.Depth + 1) };
        if (!population.IsStreamed)
            return assessment.General(grouping, around, assessed: 1);
        if ((parts.Method == GroupingMethod.By || parts.IsSorted) && !parts.IsInFork)
            throw Streamability.Error(
                grouping, $"To sort groups, or to use group-by, put this in xsl:fork, or {Assessment.UseACopy}");

        // Ancestors are never whole.
        Streamability held = population.Posture == Posture.Climbing ? population.Motionless : Streamability.Held;
        foreach (Variable members in grouping.Declares)
            assessment.BindCurrent(members, held, depth: -1);
        return assessment.Loop(grouping, parts.Body.Index, around);
    }

    /// <summary>§12.6.25.</summary>
    private Streamability OfMerge(Instruction merge, Surroundings around) => assessment.General(merge, around).Consumes
        ? throw Streamability.Error(merge, "xsl:merge streams only the documents of @for-each-source")
        : Streamability.Grounded;
}
