using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Streaming;

/// <summary>
/// The streamability analysis of one body (Streaming §3). Most constructs follow the general rules, from the roles that
/// they state for their operands. The others have theirs in <see cref="PathRules"/>, <see cref="FunctionRules"/> and
/// <see cref="InstructionRules"/>.
/// </summary>
internal sealed class Assessment
{
    /// <summary>The advice with which most errors end.</summary>
    public const string UseACopy = "work on a copy that copy-of() or snapshot() makes";

    private readonly Dictionary<Expr, (Streamability Own, Surroundings? Around)> _found = [];
    private readonly Dictionary<Variable, (Streamability Value, int Depth)> _currentItems = [];

    /// <summary>The first parameter of a declared-streamable function, and what a reference to it is (§8.1).</summary>
    public (Variable Variable, Streamability Value)? StreamingParameter { get; init; }

    /// <summary>What was found for an expression. One that was not assessed reads no stream.</summary>
    public Streamability this[Expr expr] => _found.GetValueOrDefault(expr).Own;

    public Streamability FocusOf(Expr expr) => Around(expr)?.Focus ?? default;

    /// <summary>Where an expression stood when it was assessed, if it was.</summary>
    public Surroundings? Around(Expr expr) => _found.GetValueOrDefault(expr).Around;

    public Streamability Of(Expr expr, Surroundings around)
    {
        RunGuard.Descend();
        try
        {
            Streamability found = Find(expr, around);
            _found[expr] = (found, around);
            return found;
        }
        catch (ProcessingException error) when (error.Locate(expr.Location))
        {
            throw;
        }
    }

    /// <summary>
    /// Says what <c>current()</c> or a range variable is at one depth. Deeper than that it is climbing (§12.9.3).
    /// </summary>
    public void BindCurrent(Variable variable, Streamability value, int depth) =>
        _currentItems[variable] = (value, depth);

    /// <summary>The general streamability rules (§3.10).</summary>
    /// <param name="expr">The construct.</param>
    /// <param name="around">Where it stands.</param>
    /// <param name="implied">An operand that it has without stating it, already adjusted for its usage.</param>
    /// <param name="assessed">How many of the first operands have been assessed already.</param>
    public Streamability General(Expr expr, Surroundings around, Streamability implied = default, int assessed = 0)
    {
        (Expr? Source, Streamability Value) all = (implied == default ? null : expr, implied);
        (bool areChoices, Surroundings atStart) = (true, around);
        for (int i = 0; i < expr.Operands.Length; i++)
        {
            // The attributes of a start tag have no order, so none follows another that reads the content (§12.9.1).
            bool isInTag = expr.Operands[i] is Instruction { Kind: InstructionKind.LiteralAttribute };
            Streamability operand = i < assessed
                ? Used(expr.Operands[i], this[expr.Operands[i]], expr.RoleOf(i).Usage)
                : Operand(expr, i, isInTag ? atStart : around);
            if (operand == default)
                continue;
            if (expr.RoleOf(i).IsRepeated)
                throw Repeated(expr.Operands[i]);
            areChoices &= IsChoice(expr, i);
            all = (expr.Operands[i], all.Source is null ? operand : Both(all, (expr.Operands[i], operand), areChoices));
            if (operand.Consumes && expr is SequenceExpr or LetExpr)
                around = around with { IsAfterContent = true };
        }
        return all.Value;
    }

    /// <summary>Assesses an operand, and adjusts the result for its usage.</summary>
    public Streamability Operand(Expr expr, int index, Surroundings around)
    {
        OperandRole role = expr.RoleOf(index);
        around = role.Focus switch
        {
            OperandFocus.Same => role.IsRepeated ? around with { Depth = around.Depth + 1 } : around,
            OperandFocus.EachOfFirst or OperandFocus.AllOfFirst => around.Within(this[expr.Operands[0]]),
            _ => around.Within(Streamability.Grounded),
        };
        return Used(expr.Operands[index], Of(expr.Operands[index], around), role.Usage);
    }

    /// <summary>The adjusted sweep of a value (§3.10, 1b), with its posture if it is transmitted.</summary>
    public static Streamability Used(Expr source, Streamability value, Usage usage) => usage switch
    {
        _ when !value.IsStreamed => value,
        Usage.Transmission => value,
        Usage.Navigation when value != Streamability.Held => throw Streamability.Error(
            source, $"Streamed nodes cannot be kept, passed on or sorted. Atomize them, or {UseACopy}"),
        Usage.Absorption when value is { HasContent: true, Posture: Posture.Climbing } => throw Streamability.Error(
            source, "The content of an ancestor has partly gone by. Use its attributes, or an accumulator"),
        Usage.Absorption when value.HasContent => value.Spent with { Consumes = true },
        _ => value.Spent,
    };

    /// <summary>A construct whose second operand runs for each item of the first (§12.6.18, §12.8.8).</summary>
    public Streamability Loop(Expr expr, int body, Surroundings around)
    {
        Streamability items = this[expr.Operands[0]];
        for (int i = 1; i < expr.Operands.Length; i++)
        {
            if (i != body && Operand(expr, i, around) != default)
                throw Conflict(expr.Operands[0], expr.Operands[i]);
        }
        Streamability each = Of(expr.Operands[body], around.Within(items));
        if (items.Posture == Posture.Crawling && each.Consumes && expr is Instruction)
        {
            throw Streamability.Error(
                expr.Operands[0], "These nodes may nest, so their content cannot be read in turn. Use outermost()");
        }
        return Used(expr.Operands[body], each, expr.RoleOf(body).Usage).After(items);
    }

    /// <summary>
    /// Checks a body that has no plan of its own, and gets the focus or some held nodes: it must not move the stream.
    /// </summary>
    /// <param name="call">What invokes it.</param>
    /// <param name="callee">The body, or null if it is not known.</param>
    /// <param name="around">Where the call stands, with the focus that the body gets.</param>
    /// <param name="held">The indexes of the parameters that get held nodes.</param>
    public static void CheckCallee(Expr call, Body? callee, Surroundings around, params IEnumerable<int> held)
    {
        if (callee is null || around.Callees.Contains(callee))
            return;
        var assessment = new Assessment();
        foreach (int index in held)
            assessment.BindCurrent(callee.Parameters[index].Variable, Streamability.Held, 0);
        around = new Surroundings(around.Focus) { Callees = [.. around.Callees, callee] };
        foreach (Expr part in callee.Parts)
        {
            if (Used(part, assessment.Of(part, around), Usage.Navigation).Consumes)
                throw Streamability.Error(call, $"The code that this calls reads the streamed node: {UseACopy}");
        }
    }

    /// <summary>The error for an operand that reads the stream and is evaluated more than once.</summary>
    public static ProcessingException Repeated(Expr operand) =>
        Streamability.Error(operand, $"This would read the stream again and again: {UseACopy}");

    /// <summary>The error for two operands that both read the stream.</summary>
    public static ProcessingException Conflict(Expr first, Expr second) => Streamability.Error(
        second,
        $"This reads the streamed node, and so does the code at {first.Location}, but it can be read only once. "
        + $"Put the two in the branches of an xsl:fork, or {UseACopy}");

    /// <summary>Whether an operand is in a choice operand group (§3.8.1).</summary>
    private static bool IsChoice(Expr expr, int index) => expr switch
    {
        ChooseExpr => expr.RoleOf(index).IsTail,
        Instruction { Parts: TryParts parts } => index != parts.Content.Index,
        _ => false,
    };

    /// <summary>Two operands that are potentially consuming (§3.10, 2c; §3.8.1).</summary>
    private static Streamability Both(
        (Expr? Source, Streamability Value) one, (Expr Source, Streamability Value) other, bool isChoice)
    {
        (Streamability first, Streamability second) = (one.Value, other.Value);
        bool climbAlike = (first.Posture == Posture.Climbing) == (second.Posture == Posture.Climbing);
        bool agree = isChoice
            ? !first.IsStreamed || !second.IsStreamed || climbAlike
            : !first.Consumes && !second.Consumes && first.Posture == second.Posture;
        Posture posture = first.Posture > second.Posture ? first.Posture : second.Posture;
        return agree
            ? new Streamability(posture, first.Consumes || second.Consumes, first.Kinds | second.Kinds)
            : throw Conflict(one.Source!, other.Source);
    }

    private Streamability Find(Expr expr, Surroundings around) => expr switch
    {
        ContextValueExpr => around.Focus,
        VariableExpr reference => OfVariable(reference.Variable, around),
        RootExpr or StepExpr or PathExpr or FilterExpr or SetExpr or SimpleMapExpr or PipelineExpr =>
            new PathRules(this).Of(expr, around),
        PatternExpr pattern => new PathRules(this).OfPattern(pattern, around),
        CallExpr call => new FunctionRules(this).Of(call, around),
        Instruction instruction => new InstructionRules(this).Of(instruction, around),
        LetExpr { Operands: [Instruction { Kind: InstructionKind.Current }, var body] } let =>
            WithCurrent(let.Variable, body, around),
        LetExpr let => OfLet(let, around),
        ForExpr { Kind: ForKind.Items } loop => OfFor(loop, around),
        MapExpr => new InstructionRules(this).SideBySide(expr, around),
        QuantifiedExpr quantified => OfQuantified(quantified, around),
        InlineFunctionExpr function => OfFunction(function, around),
        TreatExpr treat => Narrowed(General(expr, around), treat.Target),
        CoerceExpr coercion => Narrowed(General(expr, around), coercion.Target),
        _ => General(expr, around),
    };

    private static Streamability Narrowed(Streamability value, SequenceType type) =>
        !type.MayBe(ItemFamilies.Node) ? value.Spent : value with { Kinds = value.Kinds & Streamability.KindsOf(type) };

    private Streamability WithCurrent(Variable current, Expr body, Surroundings around)
    {
        BindCurrent(current, around.Focus, around.Depth);
        return Of(body, around);
    }

    private Streamability OfLet(LetExpr let, Surroundings around)
    {
        Streamability value = Of(let.Operands[0], around);
        BindCurrent(let.Variable, value == Streamability.Held ? value : default, around.Depth);
        return General(let, around, assessed: 1);
    }

    /// <summary>
    /// More liberal than §12.8.1, for the sake of <c>=!&gt;</c>: its variable may be a streamed node, which the call
    /// then reads as it would the context node.
    /// </summary>
    private Streamability OfFor(ForExpr loop, Surroundings around)
    {
        Streamability source = Of(loop.Operands[0], around);
        if (loop.Value.DeclaredType?.Item.IsAtomic == true)
            source = Used(loop.Operands[0], source, Usage.Absorption);
        else if (loop.Value.Name is not null || !source.IsStreamed)
            return General(loop, around, assessed: 1);

        // Below, the focus counts as climbing, which would allow last().
        if (around.Focus.Posture is Posture.Striding or Posture.Crawling && SizeUse.IsOwnIn(loop.Operands[1]))
            throw Streamability.Error(loop.Operands[1], "last() is not known until the stream has been read");
        BindCurrent(loop.Value, source.Motionless, around.Depth + 1);
        Streamability focus = around.Focus.IsStreamed ? around.Focus with { Posture = Posture.Climbing } : default;
        return Of(loop.Operands[1], around.Within(focus)).After(source);
    }

    /// <summary>
    /// More liberal than §12.8.2: the variable may be a streamed node, if the test stays at its start tag.
    /// </summary>
    private Streamability OfQuantified(QuantifiedExpr quantified, Surroundings around)
    {
        Streamability source = Of(quantified.Operands[0], around);
        if (quantified.Variable.DeclaredType?.Item.IsAtomic == true)
            source = Used(quantified.Operands[0], source, Usage.Absorption);
        BindCurrent(quantified.Variable, source.Motionless, around.Depth + 1);
        return Operand(quantified, 1, around) == default
            ? source.Spent
            : throw Repeated(quantified.Operands[1]);
    }

    private Streamability OfVariable(Variable variable, Surroundings around)
    {
        (Streamability value, int depth) = variable == StreamingParameter?.Variable
            ? (StreamingParameter.Value.Value, 0)
            : _currentItems.GetValueOrDefault(variable);
        if (!value.IsStreamed || depth == around.Depth)
            return value;
        if (value.Consumes)
            throw ErrorCode.XTSE3430.Error($"The streamed nodes of {variable} cannot be read in a loop");
        return value with { Posture = Posture.Climbing };
    }

    /// <summary>§12.8.16, §12.8.17.</summary>
    private Streamability OfFunction(InlineFunctionExpr function, Surroundings around)
    {
        bool keepsFocus = function.Focus == FunctionFocus.Captured && function.DependsOn(Dependencies.Focus);
        if ((keepsFocus && around.Focus.IsStreamed) || RefersToStream(function))
            throw Streamability.Error(function, $"A function item cannot hold a streamed node: {UseACopy}");
        return General(function, around.Within(Streamability.Grounded) with { Group = null, IsDeclared = false });
    }

    private bool RefersToStream(Expr expr) =>
        (expr is VariableExpr reference && reference.Variable == StreamingParameter?.Variable)
        || Array.Exists(expr.Operands, RefersToStream);
}
