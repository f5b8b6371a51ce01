using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Settings;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:template</c> (XSLT 4.0 §6.1, §10.1).</summary>
internal static class TemplateDeclarations
{
    public static void Declare(CompilationUnit unit, ModeDeclarations modes)
    {
        Dictionary<Declaration, TemplateComponent> named = new(ReferenceEqualityComparer.Instance);
        unit.ForEach("template", declaration =>
        {
            if (Declare(unit, modes, declaration) is { Name: not null } template)
                named[declaration] = template;
        });
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupByName(named.Keys))
            unit.Add(named[unit.Winner(rivals, ErrorCode.XTSE0660, $"The template {rivals.Key}")]);
    }

    public static TemplateComponent Declare(CompilationUnit unit, ModeDeclarations modes, Declaration declaration)
    {
        Element element = declaration.Element;
        CheckAttributes(unit.Compilation, element);
        QName? name = element.Find("name") is null ? null : element.DeclaredName();
        Element[] parameters = ParameterElements.Of(element);
        string description = name is null ? $"template match=\"{element.Token("match")}\"" : $"template {name}";
        var template = new TemplateComponent(name, description, element.Location)
        {
            Parameters = Array.ConvertAll(parameters, parameter => ParameterOf(unit, parameter)),
            ResultType = unit.TypeOf(element),
            ContextItem = ContextItems.Of(element),
            Visibility = element.DeclaredVisibility(),
        };
        unit.Later(element, () =>
        {
            ItemType? matched = null;
            if (element.Find("match") is { Location: var place })
                matched = unit.Compilation.Attempt(() => TemplateRules.Add(unit, modes, declaration, template), place);
            if (name is null && element["match"] == "/" && element.Find("mode") is null)
                WritingSlips.InRootRule(element);
            ItemType focus = (name is null ? matched : template.ContextItem?.Type) ?? ItemType.Any;
            CompileBody(new BodyCompiler(unit), element, template, parameters, focus);
        });
        return template;
    }

    private static void CheckAttributes(Compilation compilation, Element template)
    {
        bool isRule = template.Find("match") is not null, isNamed = template.Find("name") is not null;
        if (template.Parent!.Is("mode") && (!isRule || isNamed || template.Find("mode") is not null))
            throw template.Error(ErrorCode.XTSE4010, "A template in xsl:mode has @match, and neither @name nor @mode");
        if (!isRule && !isNamed)
            throw template.Error(ErrorCode.XTSE0500, "xsl:template needs @match or @name");
        ElementAttribute? priority =
            template.Static.Tolerates(Tolerated.IdleAttributes) ? null : template.Find("priority");
        if (!isRule && (template.Find("mode") ?? priority) is { } stray)
            compilation.ReportStray(ErrorCode.XTSE0500.Error($"@{stray.Name} needs @match", stray.Location), template);
        if (!isNamed && template.Find("visibility") is not null)
            throw template.Error(ErrorCode.XTSE0500, "Only a template with @name can have a visibility", "visibility");
    }

    private static TemplateParameter ParameterOf(CompilationUnit unit, Element element) => new(
        element.DeclaredName(),
        unit.TypeOf(element),
        IsRequired: element.Flag("required") == true,
        IsTunnel: element.Flag("tunnel") == true);

    private static void CompileBody(
        BodyCompiler body, Element element, TemplateComponent template, Element[] parameters, ItemType focus)
    {
        var variables = new BodyParameter[parameters.Length];
        for (int i = 0; i < parameters.Length; i++)
            variables[i] = Bind(body, parameters[i], template.Parameters[i]);
        Expr content = AbstractComponents.BodyOf(element) ?? body.Content(element);
        template.Body = new Body(content, variables, focus, body.Unit.Compilation.Bodies)
        {
            Result = (template.ResultType, new Role($"the result of {template.Description}", ErrorCode.XTTE0505)),
            MarksTailCall = template.ResultType.IsAny ? (expr, _) => Instruction.MarkTailCall(expr) : null,
        };
        template.UsesCurrentRule = body.UsesCurrentRule;
        body.Package.CalleesUseCurrentRule |= body.UsesCurrentRule && template.Name is not null;
    }

    private static BodyParameter Bind(BodyCompiler body, Element source, TemplateParameter parameter)
    {
        // An abstract template fails for being abstract, whatever it is given.
        Expr? value = ParameterElements.IsRequired(source, parameter.Type)
            ? AbstractComponents.BodyOf(source.Parent!)
            : body.Attempt(() => Bindings.Value(body, source, ErrorCode.XTTE0600), source.Location);
        return new BodyParameter(body.Declare(new Variable(parameter.Name) { Type = parameter.Type }), value);
    }
}
