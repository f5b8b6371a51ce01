using Xslt.Compiler.Modules;
using Xslt.Runtime.Components;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Instructions.Calls;
using Xslt.Runtime.Modes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles the instructions that invoke templates (XSLT 4.0 §6.6, §6.11, §10.1).</summary>
internal static class CallInstructions
{
    private const Dependencies Calling = Dependencies.HostState | Dependencies.NewIdentity | Dependencies.SideEffects;

    public static Expr ApplyTemplates(BodyCompiler body, Element element)
    {
        bool usesCurrentMode = element.Token("mode") == "#current";
        ModeComponent mode = body.Package.Modes.Named(usesCurrentMode ? "#unnamed" : element.Token("mode") ?? "#default", element, isUse: !usesCurrentMode);
        Expr? items = body.XPath(element, "select");
        if (element.ChildrenNamed("sort").Any())
        {
            items = SortKeys.Sort(body, element, items ?? new InstructionBuilder("children") { Dependencies = Dependencies.ContextValue }
                .Finish(ChoiceType.GNode.Star, _ => new DefaultSelection()));
        }
        var instruction = new InstructionBuilder("apply-templates") { Dependencies = Calling | (items is null ? Dependencies.ContextValue : 0) };
        Operand? select = instruction.Add(items), separator = instruction.Add(body.Template(element, "separator"));
        var parameters = new WithParams(instruction, body, element);
        return instruction.Finish(SequenceType.Any, link => new ApplyTemplates(
            link.Build(select), link.Linkage.Link(mode), usesCurrentMode, parameters.Plain(link), parameters.Tunnel(link), link.Build(separator)));
    }

    public static Expr NextMatch(BodyCompiler body, Element element)
    {
        body.UsesCurrentRule = true;
        (bool onlyImports, bool passesArguments) = (element.Is("apply-imports"), element.Settings.Version >= 4);
        var instruction = new InstructionBuilder(element.Name.Local) { Dependencies = Calling | Dependencies.Focus };
        var parameters = new WithParams(instruction, body, element);
        return instruction.Finish(SequenceType.Any, link => new NextMatch(onlyImports, passesArguments, parameters.Plain(link), parameters.Tunnel(link)));
    }

    public static Expr CallTemplate(BodyCompiler body, Element element)
    {
        QName name = element.NameIn("name")!;
        TemplateComponent template = body.Package.Package.Templates.GetValueOrDefault(name)
            ?? throw element.Error(ErrorCode.XTSE0650, $"There is no template named {name}", "name");
        InstructionBuilder instruction = NewCall();
        return Call(template, instruction, new WithParams(instruction, body, element), element);
    }

    /// <summary>An extension instruction that has the name of a template calls it (§10.1.3). Null for any other.</summary>
    public static Expr? CallAsInstruction(BodyCompiler body, Element element)
    {
        if (element.IsXslt || body.Package.Package.Templates.GetValueOrDefault(element.Name) is not { } template)
            return null;
        InstructionBuilder instruction = NewCall();
        var parameters = new WithParams(instruction);
        foreach (ElementAttribute attribute in element.Attributes.Where(attribute => attribute.Name.Namespace is not (Namespaces.Xslt or Namespaces.Xml)))
        {
            SequenceType? type = Array.Find(template.Parameters, parameter => parameter.Name == attribute.Name)?.Type;
            Expr value = type is { Cardinality: Cardinality.One } one && (one.Item == AtomicType.Boolean || one.Item == AtomicType.String)
                ? body.Template(element, attribute)
                : body.XPath(attribute.Value, attribute.Location, element);
            parameters.Add(attribute.Name, type?.Item == AtomicType.Boolean && type.Value.Cardinality == Cardinality.One ? AsBoolean(value, attribute) : value, isTunnel: false);
        }
        return Call(template, instruction, parameters, element);
    }

    private static ComparisonExpr AsBoolean(Expr text, ElementAttribute attribute) => new(
        XPath.Core.Evaluation.Operators.ComparisonOperator.Equal,
        isGeneral: true,
        NamedCallExpr.Standard("normalize-space", new XPath.Core.Functions.Library.StandardContext(), text).At(attribute.Location),
        new LiteralExpr(["yes", "true", "1"]),
        new XPath.Core.Functions.Library.StandardContext());

    private static InstructionBuilder NewCall() => new("call-template") { Dependencies = Calling | Dependencies.Focus, CanBeTailCall = true };

    private static Instruction Call(TemplateComponent template, InstructionBuilder instruction, WithParams parameters, Element element)
    {
        QName[] declared = [.. template.Parameters.Where(parameter => !parameter.IsTunnel).Select(parameter => parameter.Name)];
        if (!element.Static.IsCompatible && parameters.PlainNames.Except(declared).FirstOrDefault() is { } unknown)
            throw element.Error(ErrorCode.XTSE0680, $"The template {template.Name} has no parameter ${unknown}");
        if (Array.Find(template.Parameters, parameter => parameter is { IsRequired: true, IsTunnel: false } && !parameters.PlainNames.Contains(parameter.Name)) is { } missing)
            throw element.Error(ErrorCode.XTSE0690, $"The template {template.Name} requires the parameter ${missing.Name}");
        return instruction.Finish(template.ResultType, link => new CallTemplate(
            link.Linkage.Link(template),
            parameters.Plain(link),
            parameters.Tunnel(link),
            link.IsTailCall ? link.Factory.SlotOf(Body.PendingCall) : -1));
    }
}
