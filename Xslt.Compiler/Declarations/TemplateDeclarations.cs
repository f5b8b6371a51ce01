using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:template</c> (XSLT 4.0 §6.1, §10.1).</summary>
internal static class TemplateDeclarations
{
    public static void Declare(PackageCompiler package)
    {
        Dictionary<Declaration, TemplateComponent> templates = new(ReferenceEqualityComparer.Instance);
        package.ForEach("template", declaration => templates[declaration] = Declare(package, declaration));
        foreach (IGrouping<QName, Declaration> rivals in package.GroupBy(templates.Keys.Where(key => templates[key].Name is not null), element => element.DeclaredName()))
            package.Package.Templates[rivals.Key] = templates[package.Winner(rivals, ErrorCode.XTSE0660, $"The template {rivals.Key}")];
    }

    public static TemplateComponent Declare(PackageCompiler package, Declaration declaration)
    {
        Element element = declaration.Element;
        QName? name = element.Find("name") is null ? null : element.DeclaredName();
        bool isRule = element.Find("match") is not null;
        if (!isRule && (name is null || element.Find("mode") is not null || element.Find("priority") is not null))
            throw element.Error(ErrorCode.XTSE0500, name is null ? "xsl:template needs @match or @name" : "Only a template with @match can have a mode or a priority");
        if (name is null && element.Find("visibility") is not null)
            throw element.Error(ErrorCode.XTSE0500, "Only a template with @name can have a visibility");
        Element[] parameters = ParametersOf(element);
        var template = new TemplateComponent(name, name is null ? $"template match=\"{element.Token("match")}\"" : $"template {name}", element.Location)
        {
            Parameters = Array.ConvertAll(parameters, ParameterOf),
            ResultType = element.DeclaredType() ?? SequenceType.Any,
            ContextItem = element.ChildrenNamed("context-item").Select(item => ContextItemOf(item, ErrorCode.XTTE3090, ErrorCode.XTSE3088)).FirstOrDefault(),
            Visibility = element.DeclaredVisibility(),
        };
        if (name is null && template.ContextItem is { IsAbsent: true })
            throw element.Error(ErrorCode.XTSE0020, "A template rule always has a context item");
        package.Later(element, () =>
        {
            TemplateRules? rules = isRule ? package.Compilation.Attempt(() => new TemplateRules(package, declaration, template), element.Location) : null;
            ItemType focus = name is null && rules is not null ? rules.ItemType : template.ContextItem?.Type ?? ItemType.Any;
            CompileBody(package, element, template, parameters, focus, rules?.ResultType ?? template.ResultType);
        });
        return template;
    }

    /// <summary>The <c>xsl:param</c> children of a template, a function or <c>xsl:iterate</c>.</summary>
    public static Element[] ParametersOf(Element element)
    {
        Element[] parameters = [.. element.ChildrenNamed("param")];
        HashSet<QName> names = [];
        foreach (Element parameter in parameters)
        {
            if (!names.Add(parameter.DeclaredName()))
                throw parameter.Error(ErrorCode.XTSE0580, $"{element} has two parameters named ${parameter.Token("name")}");
            if (parameter.Flag("static") == true)
                throw parameter.Error(ErrorCode.XTSE0020, "Only a global parameter can be static", "static");
        }
        return parameters;
    }

    /// <summary>Reads <c>xsl:context-item</c> or <c>xsl:global-context-item</c>.</summary>
    public static ContextItemDeclaration ContextItemOf(Element element, ErrorCode missing, ErrorCode typeOfAbsent)
    {
        SequenceType? type = element.DeclaredType();
        string? use = element.Token("use");
        if (type is not null && use == "absent")
            throw element.Error(typeOfAbsent, "A context item that is absent cannot have a type", "as");
        return type is null or { Cardinality: Cardinality.One }
            ? new(type?.Item ?? ItemType.Any, use == "required", use == "absent", missing, element.Location)
            : throw element.Error(ErrorCode.XTSE0020, "The type of a context item has no occurrence indicator", "as");
    }

    private static TemplateParameter ParameterOf(Element parameter) => new(
        parameter.DeclaredName(), parameter.DeclaredType() ?? SequenceType.Any, parameter.Flag("required") == true, parameter.Flag("tunnel") == true);

    private static void CompileBody(PackageCompiler package, Element element, TemplateComponent template, Element[] parameters, ItemType focus, SequenceType result)
    {
        var body = new BodyCompiler(package);
        BodyParameter[] variables = [.. parameters.Zip(template.Parameters, (source, parameter) =>
        {
            Expr? value = Bindings.IsRequired(source, parameter.Type) ? null : body.Attempt(() => Bindings.Value(body, source, ErrorCode.XTTE0600), source.Location);
            return new BodyParameter(body.Declare(new Variable(parameter.Name) { Type = parameter.Type }), value);
        })];
        template.Body = new Body(body.Content(element), variables, focus, package.Compilation.Bodies)
        {
            Result = (result, new Role($"the result of {template.Description}", ErrorCode.XTTE0505)),
            MarksTailCall = result.IsAny ? (expr, _) => Instruction.MarkTailCall(expr) : null,
        };
        template.UsesCurrentRule = body.UsesCurrentRule;
        package.Package.CalleesUseCurrentRule |= body.UsesCurrentRule && template.Name is not null;
    }
}
