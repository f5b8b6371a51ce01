using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Streaming;

/// <summary>
/// Checks that each declared-streamable construct of a package is guaranteed-streamable (Streaming §3.1), and gives it
/// a plan that streams.
/// </summary>
internal sealed class DeclaredStreamable(CompilationUnit unit)
{
    private HashSet<Body> Unplanned => field ??= [.. unit.Compilation.Bodies.Made];

    public static void Plan(CompilationUnit unit)
    {
        PackageBuilder package = unit.Package;
        List<Body> bodies = unit.Compilation.Bodies.Made;
        package.TemplatesAskForSize |= package.Modes.Values.SelectMany(mode => mode.Rules).Select(rule => rule.Template)
            .Concat(package.Templates.Values).Any(template => template.Body?.Parts.Any(SizeUse.IsOwnIn) == true);

        var declared = new DeclaredStreamable(unit);
        foreach (ModeComponent mode in package.Modes.Values.Where(mode => mode.Properties.IsStreamable))
            declared.PlanRules(mode);
        foreach (FunctionComponent function in package.Functions.Values.SelectMany(functions => functions))
            declared.PlanFunction(function);
        foreach (AccumulatorComponent accumulator in package.Accumulators.Values.Where(each => each.IsStreamable))
            declared.PlanAccumulator(accumulator);
        foreach (AttributeSetComponent set in package.AttributeSets.Values.Where(each => each.IsStreamable))
            declared.Plan(set.Body, At(PatternReach.AllNodeKinds), MustNotMove);
        if (unit.StreamsDocuments)
        {
            foreach (Body body in bodies.FindAll(body => body.Parts.Any(StreamsDocument)))
                declared.Plan(body, new Surroundings(Streamability.Grounded), _ => null);
        }
        bodies.Clear();
    }

    private static bool StreamsDocument(Expr expr)
    {
        StackGuard.Check();
        return expr is Instruction { Kind: InstructionKind.StreamDocument }
            || Array.Exists(expr.Operands, StreamsDocument);
    }

    private static int KindsOf(PatternReach reach) => reach.Has(ItemKind.Node) ? reach.NodeKinds : 0;

    /// <summary>
    /// Within a declared-streamable construct whose context item is a streamed node of some kinds, if any.
    /// </summary>
    private static Surroundings At(int kinds) =>
        new(kinds == 0 ? Streamability.Grounded : Streamability.Striding(kinds)) { IsDeclared = true };

    private static string? MustBeGrounded(Streamability result) =>
        result.IsStreamed ? "It would return streamed nodes. Copy them, or atomize them" : null;

    private static string? MustNotMove(Streamability result) =>
        result.Consumes ? "It cannot read the content of the streamed node here" : MustBeGrounded(result);

    /// <summary>§5.</summary>
    private void PlanRules(ModeComponent mode)
    {
        foreach (IGrouping<TemplateComponent, RuleDefinition> rules in mode.Rules.GroupBy(rule => rule.Template))
        {
            Surroundings around = At(rules.Aggregate(0, (all, rule) => all | KindsOf(rule.Reach)));
            foreach (RuleDefinition rule in rules)
                Plan(rule.Pattern, around, MustNotMove);
            Plan(rules.Key.Body, around, MustBeGrounded);
        }
    }

    /// <summary>§11.</summary>
    private void PlanAccumulator(AccumulatorComponent accumulator)
    {
        Plan(accumulator.InitialValue, At(Streamability.Documents), MustNotMove);
        foreach (AccumulatorRule rule in accumulator.Rules)
        {
            Plan(rule.Pattern, At(KindsOf(rule.Reach)), MustNotMove);
            if (!rule.Captures)
                Plan(rule.NewValue, At(KindsOf(rule.Reach)) with { IsAfterContent = rule.IsAtEnd }, Objection);

            string? Objection(Streamability result) => MustNotMove(result) is not { } objection ? null
                : rule.IsAtEnd ? $"The content of the node has gone by. {Hints.For(Mistake.ContentAtEnd)}"
                : objection;
        }
    }

    /// <summary>§8.1.</summary>
    private void PlanFunction(FunctionComponent function)
    {
        if (function.Category is not { } category || function.Body is null)
            return;
        Variable parameter = function.Body.Parameters[0].Variable;
        int kinds = Streamability.KindsOf(parameter.Type);
        Posture posture = kinds == 0 ? Posture.Grounded : category == "ascent" ? Posture.Climbing : Posture.Striding;
        var assessment = new Assessment
        {
            StreamingParameter = (parameter, new(posture, Consumes: kinds != 0 && parameter.Type.AllowsMany, kinds)),
        };
        Plan(function.Body, At(kinds: 0), Check, assessment);

        string? Check(Streamability result) => (category, result.Posture, result.Consumes) switch
        {
            (not "absorbing", _, _) when parameter.Type.AllowsMany =>
                $"The type of {parameter} must allow only one node",
            ("absorbing", Posture.Grounded, _) or ("inspection", Posture.Grounded, false) => null,
            ("filter", Posture.Striding, false) or ("shallow-descent", Posture.Striding, _) => null,
            ("deep-descent", Posture.Striding or Posture.Crawling, _) => null,
            ("ascent", Posture.Climbing or Posture.Grounded, false) => null,
            _ => $"The body of {function.Name}() does not keep to streamability=\"{category}\"",
        };
    }

    /// <summary>Assesses a body and plans it, unless that has been done or it is another package's.</summary>
    /// <param name="body">The body.</param>
    /// <param name="around">Where it stands.</param>
    /// <param name="objection">Says what is wrong with a posture and sweep for its result, if anything is.</param>
    /// <param name="assessment">For a function: one that knows its streaming parameter.</param>
    private void Plan(
        Body body, Surroundings around, Func<Streamability, string?> objection, Assessment? assessment = null)
    {
        if (!Unplanned.Remove(body))
            return;
        assessment ??= new Assessment();
        Expr?[] parts = body.PlanForStreaming();
        Expr main = parts[^1]!;
        bool atomizes = body.Result?.Type.Item.IsAtomic == true;
        try
        {
            foreach (Expr value in parts[..^1].OfType<Expr>())
                Require(value, MustNotMove(assessment.Of(value, around)));
            Streamability result = assessment.Of(main, around);
            Require(main, objection(atomizes ? Assessment.Used(main, result, Usage.Absorption) : result));
        }
        catch (ProcessingException error)
        {
            unit.CannotStream(error);
            return;
        }

        var planner = new StreamPlanner(assessment, unit.Package);
        bool mayHold = atomizes || assessment[main].Consumes;
        for (int i = 0; i < parts.Length - 1; i++)
            parts[i] = parts[i] is { } part ? planner.Plan(part, Need.Whole) : null;
        parts[^1] = body.Result is var (type, role) && !Coercion.IsIdentity(main.Type, type)
            && !assessment[main].IsStreamed && planner.Flows(main)
                ? planner.PlanCoercion(main, type, role)
                : planner.Plan(main, mayHold ? Need.Whole : Need.Turns);

        static void Require(Expr expr, string? objection)
        {
            if (objection is not null)
                throw Streamability.Error(expr, objection);
        }
    }
}
