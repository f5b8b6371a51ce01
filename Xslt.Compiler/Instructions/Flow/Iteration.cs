using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles <c>xsl:iterate</c>, <c>xsl:next-iteration</c> and <c>xsl:break</c> (XSLT 4.0 §7.2).</summary>
internal static class Iteration
{
    private const string NoTunnel = "A parameter of xsl:iterate cannot tunnel";

    /// <summary>
    /// Names the variable that says a loop is to stop. No stylesheet can write the name. It comes into scope directly
    /// after the parameters, so that they can be found from it even where other variables shadow them.
    /// </summary>
    private static readonly QName Stop = QName.Of("#stop");

    public static Expr Iterate(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder(InstructionKind.Iterate) { Dependencies = Dependencies.None };
        Operand select = instruction.Add(body.XPath(element, "select")!, OperandRole.Inspected);

        VariableScope? outer = body.Variables;
        List<Operand> values = [];
        foreach (Element parameter in ParameterElements.Of(element))
        {
            SequenceType type = parameter.DeclaredType() ?? SequenceType.Any;
            Expr value = body.Attempt(() => InitialValue(body, parameter, type), parameter.Location);
            values.Add(instruction.Add(value, OperandRole.Navigated));
            instruction.Variables.Add(body.Declare(new Variable(parameter.DeclaredName()) { Type = type }));
        }

        instruction.Variables.Add(body.Declare(new Variable(Stop)));
        Operand? completion = instruction.Add(
            OnCompletion(body, element), new OperandRole(Usage.Transmission, OperandFocus.Other));
        Operand content = instruction.Add(body.Content(element), OperandRole.Transmitted.PerItem);
        instruction.Parts = new LoopParts(select, content);
        body.Variables = outer;

        Variable[] variables = [.. instruction.Variables];
        return instruction.Finish(SequenceType.Any, link =>
        {
            int[] slots = Array.ConvertAll(variables, link.Factory.Declare);
            (int, Evaluator)[] parameters = [.. values.Select((value, i) => (slots[i], link.Build(value)))];
            return new Iterate(link.Build(select), parameters, slots[^1], link.Build(content), link.Build(completion));
        });
    }

    public static Expr NextIteration(BodyCompiler body, Element element)
    {
        Variable[] declared = ParametersOf(LoopOf(element), body);
        var instruction = new InstructionBuilder("next-iteration")
        {
            Dependencies = Dependencies.SideEffects,
            OnlySteers = true,
        };
        List<(Variable Parameter, Operand Value)> changes = [];
        foreach (Element change in element.ChildrenNamed("with-param"))
        {
            QName name = change.NameIn("name")!;
            Variable parameter = Array.Find(declared, variable => variable.Name == name)
                ?? throw change.Error(ErrorCode.XTSE3130, $"xsl:iterate has no parameter ${name}", "name");
            if (changes.Exists(other => other.Parameter == parameter))
                throw change.Error(ErrorCode.XTSE0670, $"{element} supplies ${name} twice");
            ParameterElements.RefuseTunnel(change, NoTunnel);

            Expr value = Coercions.To(
                Bindings.Value(body, change), parameter.Type, $"the parameter ${name}", ErrorCode.XTTE0590);
            changes.Add((parameter, instruction.Add(value, OperandRole.Navigated)));
        }

        return instruction.Finish(SequenceType.Empty, link => new NextIteration(
        [
            .. changes.Select(change => (
                link.Factory.SlotOf(change.Parameter),
                link.Factory.Declare(new Variable(null)),
                link.Build(change.Value))),
        ]));
    }

    public static Expr Break(BodyCompiler body, Element element)
    {
        LoopOf(element);
        Variable stop = VariableScope.Find(body.Variables, Stop)!;
        var instruction = new InstructionBuilder("break")
        {
            Dependencies = Dependencies.SideEffects,
            OnlySteers = true,
        };
        Operand content = instruction.Add(body.SelectOrContent(element, ErrorCode.XTSE3125), OperandRole.Transmitted);
        return instruction.Finish(
            operands => operands[0].Type, link => new Break(link.Build(content), link.Factory.SlotOf(stop)));
    }

    private static Expr InitialValue(BodyCompiler body, Element parameter, SequenceType type)
    {
        ParameterElements.RefuseTunnel(parameter, NoTunnel);
        if (parameter.Flag("required") == true)
            throw parameter.Error(ErrorCode.XTSE0020, "A parameter of xsl:iterate cannot be required", "required");
        return ParameterElements.IsRequired(parameter, type)
            ? throw parameter.Error(ErrorCode.XTSE3520, $"This parameter needs an initial value, as its type is {type}")
            : Bindings.Value(body, parameter);
    }

    private static Expr? OnCompletion(BodyCompiler body, Element loop) =>
        loop.ChildrenNamed("on-completion").FirstOrDefault() is { } element
            ? body.Attempt(() => body.SelectOrContent(element, ErrorCode.XTSE3125), element.Location)
            : null;

    private static Variable[] ParametersOf(Element loop, BodyCompiler body)
    {
        VariableScope scope = body.Variables!;
        while (scope.Variable.Name != Stop)
            scope = scope.Outer!;

        var parameters = new Variable[loop.ChildrenNamed("param").Count()];
        for (int i = 0; i < parameters.Length; i++)
        {
            scope = scope.Outer!;
            parameters[i] = scope.Variable;
        }

        return parameters;
    }

    /// <summary>The <c>xsl:iterate</c> in whose body an instruction has a tail position.</summary>
    private static Element LoopOf(Element instruction)
    {
        for (Element part = instruction; part.Parent is { IsXslt: true } parent && IsLast(part); part = parent)
        {
            if (parent.Is("iterate"))
                return parent;
            if (parent.Name.Local is not ("if" or "choose" or "switch" or "when" or "otherwise" or "try" or "catch"))
                break;
        }

        throw instruction.Ancestors.Any(ancestor => ancestor.Is("iterate"))
            ? instruction.Error(ErrorCode.XTSE3120, $"{instruction} must be the last thing that its xsl:iterate does")
            : instruction.Error(ErrorCode.XTSE0010, $"{instruction} can stand only within xsl:iterate");
    }

    /// <summary>Whether nothing follows but other branches and <c>xsl:fallback</c>.</summary>
    private static bool IsLast(Element element) => element.Parent!.Children
        .SkipWhile(child => child != element)
        .Skip(1)
        .All(child => child is Element { IsXslt: true, Name.Local: "fallback" or "when" or "otherwise" or "catch" });
}
