using Xslt.Compiler.Checks;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:template</c> (XSLT 4.0 §6.1, §10.1).</summary>
internal static class TemplateDeclarations
{
    public static void Declare(PackageCompiler compiler)
    {
        Dictionary<Declaration, TemplateComponent> named = new(ReferenceEqualityComparer.Instance);
        compiler.ForEach("template", declaration =>
        {
            if (Declare(compiler, declaration) is { Name: not null } template)
                named[declaration] = template;
        });
        foreach (IGrouping<QName, Declaration> rivals in compiler.GroupByName(named.Keys))
            compiler.Add(named[compiler.Winner(rivals, ErrorCode.XTSE0660, $"The template {rivals.Key}")]);
    }

    public static TemplateComponent Declare(PackageCompiler compiler, Declaration declaration)
    {
        Element element = declaration.Element;
        CheckAttributes(compiler.Compilation, element);
        QName? name = element.Find("name") is null ? null : element.DeclaredName();
        Element[] parameters = ParametersOf(element);
        string description = name is null ? $"template match=\"{element.Token("match")}\"" : $"template {name}";
        var template = new TemplateComponent(name, description, element.Location)
        {
            Parameters = Array.ConvertAll(parameters, parameter => ParameterOf(compiler, parameter)),
            ResultType = compiler.TypeOf(element),
            ContextItem = ContextItems.Of(element),
            Visibility = element.DeclaredVisibility(),
        };
        compiler.Later(element, () =>
        {
            ItemType? matched = null;
            if (element.Find("match") is { Location: var place })
                matched = compiler.Compilation.Attempt(() => TemplateRules.Add(compiler, declaration, template), place);
            if (name is null && element["match"] == "/" && element.Find("mode") is null)
                WritingSlips.InRootRule(element);
            ItemType focus = (name is null ? matched : template.ContextItem?.Type) ?? ItemType.Any;
            CompileBody(new BodyCompiler(compiler), element, template, parameters, focus);
        });
        return template;
    }

    /// <summary>The <c>xsl:param</c> children of a template, a function or <c>xsl:iterate</c>.</summary>
    public static Element[] ParametersOf(Element element)
    {
        Element[] parameters = [.. element.ChildrenNamed("param")];
        HashSet<QName>? names = parameters.Length > 1 ? new(parameters.Length) : null;
        foreach (Element parameter in parameters)
        {
            if (names?.Add(parameter.DeclaredName()) == false)
                throw parameter.Error(ErrorCode.XTSE0580, $"Two parameters are named ${parameter.Token("name")}");
            if (parameter.Flag("static") == true)
                throw parameter.Error(ErrorCode.XTSE0020, "Only a global parameter can be static", "static");
        }
        return parameters;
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

    private static TemplateParameter ParameterOf(PackageCompiler compiler, Element element) => new(
        element.DeclaredName(),
        compiler.TypeOf(element),
        IsRequired: element.Flag("required") == true,
        IsTunnel: element.Flag("tunnel") == true);

    private static void CompileBody(
        BodyCompiler body, Element element, TemplateComponent template, Element[] parameters, ItemType focus)
    {
        var variables = new BodyParameter[parameters.Length];
        for (int i = 0; i < parameters.Length; i++)
            variables[i] = Bind(body, parameters[i], template.Parameters[i]);
        Expr content = AbstractComponents.BodyOf(element) ?? body.Content(element);
        template.Body = new Body(content, variables, focus, body.Compiler.Compilation.Bodies)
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
        Expr? value = Bindings.IsRequired(source, parameter.Type)
            ? AbstractComponents.BodyOf(source.Parent!)
            : body.Attempt(() => Bindings.Value(body, source, ErrorCode.XTTE0600), source.Location);
        return new BodyParameter(body.Declare(new Variable(parameter.Name) { Type = parameter.Type }), value);
    }
}
