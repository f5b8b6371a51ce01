using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Calls;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Modes;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles the instructions that invoke templates (XSLT 4.0 §6.6, §6.11, §10.1).</summary>
internal static class CallInstructions
{
    private const Dependencies Calling = Dependencies.HostState | Dependencies.NewIdentity | Dependencies.SideEffects;

    public static Expr ApplyTemplates(BodyCompiler body, Element element)
    {
        bool usesCurrentMode = element.Token("mode") == "#current";
        ModeComponent mode = usesCurrentMode
            ? body.Package.Modes[XsltNames.UnnamedMode]
            : body.Unit.ModeNamed(ModeNames.Of(element.Token("mode") ?? "#default", element), element);
        Expr? items = body.XPath(element, "select");
        if (element.ChildrenNamed("sort").Any())
            items = SortKeys.Sort(body, element, items ?? Children());
        else if (element.Find("separator") is not null)
            items ??= Children();
        var instruction = new InstructionBuilder(InstructionKind.ApplyTemplates)
        {
            Dependencies = Calling | (items is null ? Dependencies.ContextValue : 0),
            Callee = body.Package.StandsAlone && !usesCurrentMode ? mode : null,
        };
        Operand? select = instruction.Add(items), separator = instruction.Add(body.Template(element, "separator"));
        instruction.Parts = new ApplyTemplatesParts(select, mode, usesCurrentMode);
        var parameters = new WithParams(instruction, body, element);
        return instruction.Finish(SequenceType.Any, link => new ApplyTemplates(
            link.Build(select),
            link.Linkage.Link(mode),
            usesCurrentMode,
            parameters.Plain(link),
            parameters.Tunnel(link),
            link.Build(separator),
            link.IsTailCall)
        {
            OwnKinds = select is null || separator is not null ? null : OwnNodes.KindsOf(link.ExprOf(select)),
        });
    }

    public static Expr NextMatch(BodyCompiler body, Element element)
    {
        if (element.Is("apply-imports") && element.Static.Original is not null && IsInRule(element))
            throw element.Error(ErrorCode.XTSE3460, "A rule in xsl:override imports nothing; use xsl:next-match");
        body.UsesCurrentRule = true;
        (bool onlyImports, bool passesArguments) = (element.Is("apply-imports"), element.Settings.Version >= 4);
        InstructionKind kind = onlyImports ? InstructionKind.ApplyImports : InstructionKind.NextMatch;
        var instruction = new InstructionBuilder(kind) { Dependencies = Calling | Dependencies.Focus };
        var parameters = new WithParams(instruction, body, element);
        return instruction.Finish(
            SequenceType.Any,
            link => new NextMatch(onlyImports, passesArguments, parameters.Plain(link), parameters.Tunnel(link)));
    }

    public static Expr CallTemplate(BodyCompiler body, Element element)
    {
        QName name = element.NameIn("name")!;
        TemplateComponent template = body.Package.Templates.GetValueOrDefault(name)
            ?? element.Static.Original?.Find<TemplateComponent>(name)
            ?? throw element.Error(ErrorCode.XTSE0650, $"There is no template named {name}", "name")
                .Suggesting(name, body.Package.Templates.Keys);
        InstructionBuilder instruction = NewCall(body, template);
        return Call(body, template, instruction, new WithParams(instruction, body, element), element);
    }

    /// <summary>
    /// An extension instruction that has the name of a template calls it (§10.1.3). Null for any other.
    /// </summary>
    public static Expr? CallAsInstruction(BodyCompiler body, Element element)
    {
        if (element.IsXslt || body.Package.Templates.GetValueOrDefault(element.Name) is not { } template)
            return null;
        InstructionBuilder instruction = NewCall(body, template);
        var parameters = new WithParams(instruction);
        foreach (ElementAttribute attribute in element.Attributes)
        {
            if (attribute.Name.Namespace is Namespaces.Xslt or Namespaces.Xml)
                continue;
            SequenceType? type = template.Parameter(attribute.Name)?.Type;
            Expr value = type is { Cardinality: Cardinality.One, Item: { IsAtomic: true } atomic }
                ? AtomicArgument(body.Template(element, attribute), attribute, atomic == AtomicType.Boolean)
                : body.XPath(attribute.Value, attribute.Location, element);
            parameters.Add(attribute.Name, value, isTunnel: false);
        }
        return Call(body, template, instruction, parameters, element);
    }

    private static Instruction Children() =>
        new InstructionBuilder(InstructionKind.Children) { Dependencies = Dependencies.ContextValue }
            .Finish(ChoiceType.GNode.Star, _ => new DefaultSelection());

    private static bool IsInRule(Element element) =>
        element.Ancestors.Any(ancestor => ancestor.Is("template") && ancestor.Find("match") is not null);

    private static Expr AtomicArgument(Expr template, ElementAttribute attribute, bool isBoolean)
    {
        var instruction = new InstructionBuilder("argument") { Dependencies = Dependencies.None };
        Operand text = instruction.Add(template);
        return instruction.Finish(
            (isBoolean ? AtomicType.Boolean : AtomicType.UntypedAtomic).One,
            link => new AtomicArgument(link.Build(text), attribute.Name.Lexical, isBoolean)).At(attribute.Location);
    }

    private static InstructionBuilder NewCall(BodyCompiler body, TemplateComponent template) =>
        new(InstructionKind.CallTemplate)
        {
            Dependencies = Calling | Dependencies.Focus,
            Callee = body.Package.StandsAlone ? template : null,
            Parts = new CallTemplateParts(template),
        };

    private static Instruction Call(
        BodyCompiler body,
        TemplateComponent template,
        InstructionBuilder instruction,
        WithParams parameters,
        Element element)
    {
        parameters.Check(template, element, body.Unit.Compilation);
        return instruction.Finish(template.ResultType, link => new CallTemplate(
            link.Linkage.Link(template), parameters.Plain(link), parameters.Tunnel(link), link.IsTailCall));
    }
}
