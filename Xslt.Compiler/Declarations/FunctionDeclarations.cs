using XPath.Core.Syntax;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:function</c> (XSLT 4.0 §10.3).</summary>
internal static class FunctionDeclarations
{
    public static void Declare(PackageCompiler package)
    {
        foreach (IGrouping<QName, Declaration> namesakes in package.GroupBy(package.Declarations("function"), element => element.DeclaredName()))
        {
            List<(FunctionComponent Function, Declaration Declaration)> visible = [];
            foreach (Declaration declaration in namesakes.Reverse())
                package.Compilation.Attempt(() => Add(visible, Declare(package, namesakes.Key, declaration.Element), declaration), declaration.Element.Location);
            package.Package.Functions[namesakes.Key] = [.. visible.Select(entry => entry.Function)];
        }
    }

    public static FunctionComponent Declare(PackageCompiler package, QName name, Element element)
    {
        if (element.Flag("override") is bool old && element.Flag("override-extension-function") is bool overrides && old != overrides)
            throw element.Error(ErrorCode.XTSE0020, "@override and @override-extension-function must agree");
        Element[] declared = TemplateDeclarations.ParametersOf(element);
        Parameter[] parameters = Array.ConvertAll(declared, parameter => ParameterOf(package, parameter));
        if (parameters.SkipWhile(parameter => parameter.Default is null).Any(parameter => parameter.Default is null))
            throw element.Error(ErrorCode.XTSE0761, "The optional parameters of a function must come last");
        SequenceType result = element.DeclaredType() ?? SequenceType.Any;
        var function = new FunctionComponent(name, parameters, result, element.Location) { Visibility = element.DeclaredVisibility() };
        package.Later(element, () =>
        {
            var body = new BodyCompiler(package);
            foreach (Parameter parameter in parameters.Where(parameter => parameter.Default is not null))
                body.Finish(parameter.Default!(element.Static));
            BodyParameter[] variables = Array.ConvertAll(parameters, parameter =>
                new BodyParameter(body.Declare(new Variable(parameter.Name) { Type = parameter.Type })));
            function.Body = new Body(body.Content(element), variables, ItemType.Any, package.Compilation.Bodies)
            {
                Result = (result, new Role($"the result of {name}()", ErrorCode.XTTE0780)),
                MarksTailCall = function.MarkTailCall,
            };
        });
        return function;
    }

    /// <summary>Adds a function unless one of higher precedence, added before, takes the same number of arguments.</summary>
    private static void Add(List<(FunctionComponent Function, Declaration Declaration)> visible, FunctionComponent function, Declaration declaration)
    {
        FunctionDefinition own = function.Definition;
        foreach ((FunctionComponent other, Declaration rival) in visible)
        {
            (int least, int most) = (other.Definition.MinimumArity, other.Definition.Parameters.Length);
            if (own.MinimumArity > most || own.Parameters.Length < least)
                continue;
            if (rival.Precedence != declaration.Precedence && least <= own.MinimumArity && own.Parameters.Length <= most)
                return;
            throw rival.Element.Error(
                rival.Precedence == declaration.Precedence ? ErrorCode.XTSE0770 : ErrorCode.XTSE0769,
                $"The function {own.Name} at {declaration.Element.Location} can take the same number of arguments as this one");
        }
        visible.Add((function, declaration));
    }

    private static Parameter ParameterOf(PackageCompiler package, Element parameter)
    {
        if (parameter.Flag("tunnel") == true)
            throw parameter.Error(ErrorCode.XTSE0020, "Only a parameter of a template can tunnel", "tunnel");
        bool isOptional = parameter.Flag("required") == false;
        if (!isOptional && (parameter.Find("select") is not null || parameter.Children.Count > 0))
            throw parameter.Error(ErrorCode.XTSE0760, "A parameter of a function can have a default value only with required=\"no\"");
        return new Parameter(
            parameter.DeclaredName(),
            parameter.DeclaredType() ?? SequenceType.Any,
            isOptional ? _ => Bindings.Value(new BodyCompiler(package), parameter, ErrorCode.XPTY0004) : null);
    }
}
