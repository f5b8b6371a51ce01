using Xslt.Compiler.Elements;
using Xslt.Runtime.Catching;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles <c>xsl:try</c> and <c>xsl:catch</c> (XSLT 4.0 §8.4).</summary>
internal static class TryInstruction
{
    public static Expr Compile(BodyCompiler body, Element element)
    {
        bool rollsBack = element.Flag("rollback-output") ?? true;
        body.Package.AsksForOutputState |= !rollsBack;
        var instruction = new InstructionBuilder(InstructionKind.Try)
        {
            Dependencies = rollsBack ? Dependencies.None : Dependencies.HostState,
        };
        Operand content = instruction.Add(
            body.SelectOrContent(element, ErrorCode.XTSE3140), OperandRole.Transmitted.Guarded);
        instruction.Parts = new TryParts(content);
        Func<Linker, Catch>[] catches =
            [.. element.ChildrenNamed("catch").Select(clause => AddCatch(instruction, body, clause))];
        bool catchesLateAttributes = element.Static.Tolerates(Tolerated.CaughtLateAttributes);
        return instruction.Finish(SequenceType.Any, link =>
        {
            Precheck? precheck = PrecheckPlanner.Plan(link.ExprOf(content), isWhole: true, link.Factory);
            return new Try(link.Build(content), Array.ConvertAll(catches, build => build(link)), rollsBack)
            {
                CatchesLateAttributes = catchesLateAttributes,
                MakesNodes = link.ExprOf(content).DependsOn(Dependencies.NewIdentity),
                Precheck = precheck,
            };
        });
    }

    private static Func<Linker, Catch> AddCatch(InstructionBuilder instruction, BodyCompiler body, Element clause)
    {
        NameTest[] errors = clause.Find("errors") is { } tests
            ? NameTests.In(clause, tests, ofElements: false)
            : [NameTest.Any];
        VariableScope? outer = body.Variables;
        (ErrorVariable Kind, Variable Variable)[] variables = Array.ConvertAll(
            ErrorVariable.All,
            kind => (kind, body.Declare(new(QName.Of("err", Namespaces.Errors, kind.LocalName)) { Type = kind.Type })));
        instruction.Variables.AddRange(variables.Select(each => each.Variable));
        Expr content = body.Attempt(() => body.SelectOrContent(clause, ErrorCode.XTSE3150), clause.Location);
        body.Variables = outer;
        Operand handler = instruction.Add(content, OperandRole.Transmitted.Guarded);
        return link => new Catch(
            errors,
            [
                .. variables.Where(each => each.Variable.References > 0)
                    .Select(each => (each.Kind, link.Factory.Declare(each.Variable))),
            ],
            link.Build(handler));
    }
}
