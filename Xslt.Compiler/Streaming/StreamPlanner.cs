using XPath.Core.Analysis;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Grouping;
using Xslt.Runtime.Streaming;

namespace Xslt.Compiler.Streaming;

/// <summary>
/// Makes an assessed expression fit to run on a <see cref="StreamedDocument"/>. Downward paths become scans, and loops
/// over them are pipelined. Any evaluator that knows nothing of streams is given whole nodes, so it is always right,
/// and costs memory only for the nodes that it reads. On a tree in memory the plan does what the original does.
/// </summary>
internal sealed class StreamPlanner(Assessment assessment, PackageBuilder package)
{
    public Expr Plan(Expr expr, Need need)
    {
        StackGuard.Check();
        Streamability own = assessment[expr];

        // Nodes that are all there at once, as in (., .), cannot each have a turn at the stream.
        if (need == Need.Turns && !own.Consumes && !expr.Order.HasFlag(NodeOrder.Distinct))
            need = Need.Whole;
        if (IsScan(expr))
            return Supply(StreamingExprs.Scan(expr, mayNest: own.Posture == Posture.Crawling), own, need);
        if (expr is ContextValueExpr or VariableExpr or RootExpr or StepExpr)
            return Supply(expr, own, need);
        return expr switch
        {
            DocumentOrderExpr when own.Consumes && StreamOrder.IsKept(expr.Operands[0]) => Plan(expr.Operands[0], need),
            FilterExpr filter when !SizeUse.IsIn(filter.Predicate, package.TemplatesAskForSize) =>
                PlanFilter(filter, need),
            PathExpr or SimpleMapExpr when !expr.Operands[1].DependsOn(Dependencies.Size) => PlanMapping(expr, need),
            SetExpr when own.Consumes => StreamingExprs.After(WholeOrigin(expr), PlanOperands(expr, Need.Whole)),
            ComparisonExpr { IsGeneral: true, Context.IsCompatible: false } general when own.Consumes =>
                PlanComparison(general),
            QuantifiedExpr quantified => PlanQuantified(quantified),
            ForExpr loop when assessment[expr.Operands[0]].IsStreamed => PlanFor(loop, need),
            CoerceExpr { Operands: [var items] } coercion
                when coercion.Target == AtomicType.AnyAtomic.Star && assessment[items].Consumes =>
                StreamingExprs.TypedValues(Plan(items, Need.Whole)),
            CoerceExpr coercion when IsChecked(coercion) =>
                PlanCoercion(coercion.Operands[0], coercion.Target, coercion.Role).At(expr.Location),
            CallExpr call when own.Consumes && call.Is("current-group") =>
                StreamingExprs.OfGroup("members", call.Type, [call], parts => new CurrentMembers(parts[0])),
            CallExpr call => PlanCall(call, need),
            Instruction { Parts: TestingParts parts } testing when Flows(testing[parts.Content]) =>
                PlanTesting(testing, parts),
            Instruction { Parts: GroupingParts parts } grouping when IsDealtAsItComes(grouping, parts) =>
                PlanGrouping(grouping, parts, need),
            _ when InstructionRules.Forks(expr) => PlanFork(expr),
            Instruction instruction => PlanInstruction(instruction, need),
            SequenceExpr or ChooseExpr or LetExpr => PlanOperands(expr, need, passesOn: true),
            _ => PlanOperands(expr, need),
        };
    }

    /// <summary>Whether the value of an expression may be made while a stream is read, and so be of any size.</summary>
    public bool Flows(Expr expr) => assessment[expr].Consumes || expr.Contains(OpensStream);

    /// <summary>Plans a value that is checked against a type while it is made.</summary>
    public Expr PlanCoercion(Expr value, SequenceType type, Role role) =>
        StreamingExprs.Coerced(PlanFlowing(value), type, role);

    private static bool OpensStream(Expr expr) => expr is Instruction { Kind: InstructionKind.StreamDocument };

    private static Expr Supply(Expr nodes, Streamability own, Need need) =>
        need == Need.Whole && own.HasContent && own.Posture != Posture.Climbing ? StreamingExprs.Whole(nodes) : nodes;

    private static bool Atomizes(Expr expr) =>
        expr is ConcatExpr or CoerceExpr { IsCompatible: false, Target.Item.IsAtomic: true };

    private static bool Atomizes(Variable variable) => variable.DeclaredType?.Item.IsAtomic == true;

    private bool IsScan(Expr expr) => assessment[expr].Consumes && PathRules.IsDownward(expr, assessment.FocusOf(expr));

    /// <summary>Whether a coercion is of a value that may be large. One atomic item is not.</summary>
    private bool IsChecked(CoerceExpr coercion) =>
        !coercion.IsCompatible && (coercion.Target.AllowsMany || coercion.Target.Item is NodeType)
        && !assessment[coercion].IsStreamed && Flows(coercion.Operands[0]);

    /// <summary>The keys cannot ask for the size of a population that is not held.</summary>
    private bool IsDealtAsItComes(Instruction grouping, GroupingParts parts) =>
        assessment[grouping[parts.Select]].Consumes && !SizeUse.IsOwnIn(grouping[parts.Criterion]);

    /// <summary>What a loop needs of its items, given its body and what is needed of that.</summary>
    private Need NeedOfItems(Expr items, Expr body, Need need)
    {
        Streamability each = assessment[body];
        bool isRead = each.Consumes || (each.HasContent && need != Need.StartTags);

        // Reading a node from the stream would pass over the nodes within it.
        return !isRead ? Need.StartTags
            : assessment[items] is { Posture: Posture.Crawling, Consumes: true } ? Need.Whole
            : Need.Turns;
    }

    /// <summary>Plans each operand by its usage.</summary>
    /// <param name="expr">The expression.</param>
    /// <param name="need">What its consumer needs.</param>
    /// <param name="passesOn">Whether it hands on each item of an operand before it asks for the next.</param>
    /// <param name="from">The first operand to plan.</param>
    private Expr PlanOperands(Expr expr, Need need, bool passesOn = false, int from = 0)
    {
        for (int i = from; i < expr.Operands.Length; i++)
        {
            Expr operand = expr.Operands[i];
            Streamability own = assessment[operand];
            Expr[] perItem = i > 0 ? [] : [.. expr.Operands.Where((_, other) => SetsFocus(expr, other))];
            Need ofOperand = expr.RoleOf(i).Usage switch
            {
                _ when perItem.Length > 0 && own.Consumes => Need.Whole,
                var usage when perItem.Length > 0 => perItem.Select(body => NeedOfItems(operand, body, need))
                    .Append(usage == Usage.Transmission ? need : Need.StartTags).Max(),
                Usage.Inspection => Need.StartTags,
                Usage.Transmission when passesOn || need == Need.StartTags || !own.Consumes => need,
                _ => Need.Whole,
            };

            // A node with several keys is read once for each of its groups, and one turn at the stream is too few.
            bool isReadAgain = i == 0 && expr is Instruction { Parts: GroupingParts { Method: GroupingMethod.By } };
            expr.Operands[i] = Plan(operand, isReadAgain && ofOperand == Need.Turns ? Need.Whole : ofOperand);
            if (Atomizes(expr) && own.Consumes && operand.Type.AllowsMany)
                expr.Operands[i] = StreamingExprs.TypedValues(expr.Operands[i]);
        }
        return expr;

        static bool SetsFocus(Expr expr, int index) =>
            expr.RoleOf(index).Focus is OperandFocus.EachOfFirst or OperandFocus.AllOfFirst;
    }

    private Expr PlanFilter(FilterExpr filter, Need need)
    {
        Streamability own = assessment[filter];
        filter.Operands[0] = Plan(filter.Source, need == Need.Whole ? Need.Turns : need);
        filter.Operands[1] = Plan(filter.Predicate, Need.StartTags);
        return Supply(own.Consumes && filter.HasFixedPredicate ? StreamingExprs.Subscript(filter) : filter, own, need);
    }

    private Expr PlanMapping(Expr mapping, Need need)
    {
        bool consumes = assessment[mapping.Operands[0]].Consumes;
        mapping.Operands[0] = Plan(mapping.Operands[0], NeedOfItems(mapping.Operands[0], mapping.Operands[1], need));
        mapping.Operands[1] = Plan(mapping.Operands[1], need);

        // A path that ends in a step would first gather all the nodes that the step starts from.
        return consumes && mapping is PathExpr { RightGivesKeys: false } path
            ? Typing.Annotate(new SimpleMapExpr(path.Left, path.Right).At(path.Location))
            : mapping;
    }

    /// <summary>
    /// <c>a = E</c> becomes <c>let $e := E return some $a in a satisfies $a = $e</c>, which holds no item.
    /// </summary>
    private Expr PlanComparison(ComparisonExpr comparison)
    {
        int streamed = assessment[comparison.Operands[0]].Consumes ? 0 : 1;
        Expr[] operands = PlanOperands(comparison, Need.Whole).Operands;
        (Expr items, Expr other) = (operands[streamed], operands[1 - streamed]);
        if (!items.Type.AllowsMany)
            return comparison;
        (Variable item, Variable value) = (new(null), new(null));
        (operands[streamed], operands[1 - streamed]) = (new VariableExpr(item), new VariableExpr(value));
        Expr search = Typing.Annotate(new QuantifiedExpr(isEvery: false, item, items, comparison));
        return Typing.Annotate(new LetExpr(value, other, search).At(comparison.Location));
    }

    private Expr PlanQuantified(QuantifiedExpr quantified)
    {
        Need ofItems = Atomizes(quantified.Variable) ? Need.Whole : Need.StartTags;
        quantified.Operands[0] = Plan(quantified.Operands[0], ofItems);
        return PlanOperands(quantified, Need.StartTags, from: 1);
    }

    /// <summary>The body of the loop needs no plan, as it reads nothing but its variable.</summary>
    private ForExpr PlanFor(ForExpr loop, Need need)
    {
        bool isRead = Atomizes(loop.Value) || NeedOfItems(loop.Operands[0], loop.Operands[1], need) != Need.StartTags;
        loop.Operands[0] = Plan(loop.Operands[0], isRead ? Need.Whole : Need.StartTags);
        return loop;
    }

    /// <summary>Null unless the nodes are found in document order, so that each need be held against only one.</summary>
    private Expr? PlanOutermost(Expr nodes)
    {
        if (IsScan(nodes))
            return StreamingExprs.Outermost(nodes);
        if (nodes is DocumentOrderExpr)
            return PlanOutermost(nodes.Operands[0]);
        if (nodes is not PathExpr path || !StreamOrder.IsKept(path) || !IsScan(path.Right))
            return null;
        Expr origins = Plan(path.Left, NeedOfItems(path.Left, path.Right, Need.Turns));
        return Typing.Annotate(new SimpleMapExpr(origins, StreamingExprs.Outermost(path.Right)).At(path.Location));
    }

    private Expr PlanCall(CallExpr call, Need need)
    {
        Streamability own = assessment[call];
        Streamability first = call.Operands is [var argument, ..] ? assessment[argument] : default;
        string? category = FunctionComponent.CalledBy(call)?.Category;
        if (category is "shallow-descent" or "deep-descent" && first.Consumes)
        {
            // The stream may have gone past the node by the time that the function reads it.
            call.Operands[0] = Plan(call.Operands[0], Need.Whole);
            return PlanOperands(call, need, from: 1);
        }
        if (category is not null && !first.Consumes)
        {
            // The function's own plan reads the node.
            bool isRead = own.Consumes || (own.HasContent && need != Need.StartTags);
            call.Operands[0] = Plan(call.Operands[0], isRead ? Need.Turns : Need.StartTags);
            return Supply(PlanOperands(call, need, from: 1), own, need);
        }
        if (call.Is("outermost") && first.IsStreamed && PlanOutermost(call.Operands[0]) is { } outermost)
            return Supply(outermost, own, need);
        bool selects = call.Is("head") || call.Is("tail") || call.Is("subsequence");
        if (!first.Consumes || !selects)
            return PlanOperands(call, need);
        PlanOperands(call, need == Need.Whole ? Need.Turns : need, passesOn: true);
        return Supply(call.Is("head") ? call : StreamingExprs.Selection(call), own, need);
    }

    private Expr PlanInstruction(Instruction instruction, Need need)
    {
        if (instruction.Parts is not SelectingParts { Select: { } selection })
            return PlanOperands(instruction, need);
        Expr select = instruction[selection];
        Streamability items = assessment[select];
        bool isLoop = instruction.Parts is LoopParts;
        bool movesStream = items.Consumes || select is Instruction { Kind: InstructionKind.StreamDocument };
        bool isStriding = items.Posture == Posture.Striding;

        if (select is Instruction { Parts: StreamDocumentParts document })
            document.UnnamedMode = ModeForCurrentIn(instruction);

        // A pipelined loop does not know how many items it has, so it cannot serve code that asks for last().
        Expr[] perItem = [.. instruction.Operands.Where((_, i) => instruction.RoleOf(i).Focus != OperandFocus.Same)];
        bool isPipelined = instruction.Kind switch
        {
            InstructionKind.CopyOf => isStriding,
            InstructionKind.ForEachGroup => false,
            InstructionKind.ApplyTemplates => isStriding || movesStream,
            _ => movesStream && isLoop && (instruction.Parts is DocumentParts || !perItem.Any(SizeUse.IsOwnIn)),
        };
        if (!isPipelined)
            return PlanOperands(instruction, need, passesOn: isLoop);
        bool goToTemplates = !items.IsStreamed
            && (instruction.Parts is ApplyTemplatesParts || perItem.Any(part => part.DependsOn(Dependencies.Size)));
        Need ofItems = instruction.Parts is LoopParts loop
            ? NeedOfItems(select, instruction[loop.Body], need)
            : Need.Turns;
        instruction[selection] = StreamingExprs.Pipelined(Plan(select, ofItems), goToTemplates);
        return PlanOperands(instruction, need, passesOn: true, from: 1);
    }

    private Instruction PlanTesting(Instruction testing, TestingParts parts)
    {
        testing[parts.Content] = PlanFlowing(testing[parts.Content]);
        return testing;
    }

    private Expr PlanFlowing(Expr value) => StreamingExprs.Flowing(SoleOriginOf(value), Plan(value, Need.Whole));

    private Expr PlanGrouping(Instruction grouping, GroupingParts parts, Need need)
    {
        var groups = new GroupPlanner(assessment, grouping, parts);
        grouping[parts.Select] = groups.Plan(Plan(grouping[parts.Select], Need.Whole));
        return PlanOperands(grouping, need, passesOn: true, from: 1);
    }

    /// <summary>The unnamed mode, if some code applies the templates of <c>#current</c> to streamed nodes.</summary>
    private ModeComponent? ModeForCurrentIn(Expr expr)
    {
        StackGuard.Check();
        return expr is Instruction { Parts: ApplyTemplatesParts { UsesCurrentMode: true } parts } applying
            && (parts.Select is null ? assessment.FocusOf(expr) : assessment[applying[parts.Select]]).IsStreamed
                ? parts.Mode
                : expr.Operands.Select(ModeForCurrentIn).FirstOrDefault(mode => mode is not null);
    }

    /// <summary>The branches before the first that reads the stream need not wait for any other.</summary>
    private Expr PlanFork(Expr fork)
    {
        Expr[] branches = fork.Operands;
        int first = Array.FindIndex(branches, branch => assessment[branch].Consumes);
        int last = Array.FindLastIndex(branches, branch => assessment[branch].Consumes);
        Expr origin = OriginOf(fork);
        PlanOperands(fork, Need.Whole);
        if (first < last)
        {
            branches[first] = StreamingExprs.Fork(origin, branches[first..(last + 1)]).At(fork.Location);
            Array.Fill(branches, Typing.Annotate(LiteralExpr.Empty()), first + 1, last - first);
        }
        return fork;
    }

    /// <summary>The streamed node that an expression starts from.</summary>
    private Expr OriginOf(Expr expr) => Typing.Annotate(
        assessment.FocusOf(expr).IsStreamed ? new ContextValueExpr()
        : assessment.StreamingParameter is var (parameter, _) ? new VariableExpr(parameter)
        : LiteralExpr.Empty());

    /// <summary>The context node, if an expression reads no other stream than its content. Else null.</summary>
    private Expr? SoleOriginOf(Expr expr) => assessment.FocusOf(expr).IsStreamed
        && !expr.Contains(part => OpensStream(part) || (part is CallExpr call && call.Is("current-group")))
            ? OriginOf(expr)
            : null;

    /// <summary>Operands that cannot read the stream together can read a node that is whole.</summary>
    private Expr? WholeOrigin(Expr expr) => expr.Operands.Count(operand => assessment[operand] != default) > 1
        ? StreamingExprs.Whole(OriginOf(expr))
        : null;
}
