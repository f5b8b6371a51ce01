using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>
/// Compiles an <c>xsl:use-package</c>, with its parameters and what it accepts (XSLT 4.0 §3.4.2 to §3.4.5.2).
/// </summary>
internal sealed class UseDeclaration
{
    private readonly CompilationUnit _unit;
    private readonly Dictionary<QName, Element> _arguments = [];

    /// <summary>Finds and compiles the used package.</summary>
    public UseDeclaration(
        CompilationUnit unit, Declaration declaration, PackageFinder packages, StaticExpressions statics)
    {
        (_unit, Declaration) = (unit, declaration);
        foreach (Element argument in Element.ChildrenNamed("with-param"))
        {
            if (!_arguments.TryAdd(argument.NameIn("name")!, argument))
                throw argument.Error(ErrorCode.XTSE0670, $"{Element} supplies ${argument.Token("name")} twice");
        }
        Library library = packages.Find(Element);
        var arguments = new StaticArguments(_arguments, statics)
        {
            FindsValuesFixed = unit.Compilation.Options.Packages.Any(compiled => compiled.Library == library),
        };
        Use = new PackageUse(library.Compile(packages, arguments));
        Description = $"The package {library.Manifest.Name}";
    }

    public Declaration Declaration { get; }

    public PackageUse Use { get; }

    /// <summary>Names the used package at the start of a message.</summary>
    public string Description { get; }

    /// <summary>The children of its <c>xsl:override</c> children.</summary>
    public IEnumerable<Element> Overriding => Element.ChildrenNamed("override")
        .SelectMany(overrides => overrides.Children.OfType<Element>())
        .Where(element => !element.IsBroken);

    private Element Element => Declaration.Element;

    /// <summary>Puts the components that are neither hidden nor overridden into the using package.</summary>
    public void Accept()
    {
        Package used = Use.Used;
        _unit.Package.Use(Use);
        if (used.GlobalContextItem.IsRequired)
            Report(Element.Error(ErrorCode.XTTE0590, $"{Description} requires a global context item"));
        SupplyParameters();

        var rules = new VisibilityRules(_unit.Compilation, Element.ChildrenNamed("accept"));
        Component[] offered = used.Contents.Components();
        HashSet<Symbol?> overridden =
        [
            .. Overriding.Where(element => element.Find("name") is not null)
                .Select(element => _unit.Compilation.Attempt(() => Symbol.Of(element), element.Location)),
        ];
        foreach (Component component in offered)
        {
            if (!overridden.Contains(Symbol.Of(component)))
                Accept(component, VisibilityOf(component, rules));
            else if (rules.For(component).FirstOrDefault() is { IsExplicit: true } rule)
                Report(rule.Error(ErrorCode.XTSE3051, $"The {Symbol.Of(component)} is both accepted and overridden"));
        }
        rules.CheckNames(offered, ErrorCode.XTSE3030, Description);
    }

    private void Accept(Component component, Visibility visibility)
    {
        if (visibility == Visibility.Hidden)
            return;
        if (_unit.Package.TryAdd(component) is { } rival)
        {
            string message = $"The {Symbol.Of(component)} is also accepted from {rival.Location}; "
                + "hide one with xsl:accept";
            Report(Element.Error(ErrorCode.XTSE3050, message));
            return;
        }
        _unit.Package.Origins[component] = Use;
        _unit.Package.Visibilities[component] = visibility;
    }

    private Visibility VisibilityOf(Component component, VisibilityRules rules)
    {
        Visibility offered = Use.Used.Contents.VisibilityOf(component);

        // Appendix J: between two packages for XSLT 3.0, a parameter stays public.
        if (component is VariableComponent { IsParameter: true })
        {
            bool isPublic = offered == Visibility.Public && Element.Static.KeepsEarlierResults;
            return isPublic && !Use.Overrides.ContainsKey(component) ? Visibility.Public : Visibility.Hidden;
        }

        // A type cannot be overridden, so public and final are the same for it.
        Visibility from = component is NamedType && offered == Visibility.Final ? Visibility.Public : offered;
        if (rules.For(component).FirstOrDefault(rule => rule.IsExplicit || rule.CanChange(from)) is not { } best)
            return from is Visibility.Public or Visibility.Final ? Visibility.Private : Visibility.Hidden;
        if (best.CanChange(from))
            return best.Visibility;
        string message = $"The {Symbol.Of(component)} is {from.Keyword}, so it cannot be {best.Visibility.Keyword}";
        Report(best.Error(ErrorCode.XTSE3040, message));
        return Visibility.Private;
    }

    /// <summary>
    /// The value for a parameter that is not static is a hidden global variable, which takes its place.
    /// </summary>
    private void SupplyParameters()
    {
        foreach (VariableComponent parameter in Use.Used.Parameters)
        {
            if (parameter.IsStatic || !_arguments.TryGetValue(parameter.Name!, out Element? argument))
                continue;
            var supplied = new VariableComponent(parameter.Name!, argument.Location) { Type = parameter.Type };
            Use.Overrides[parameter] = supplied;
            _unit.Later(argument, () =>
            {
                var body = new BodyCompiler(_unit);
                string role = $"the parameter ${parameter.Name}";
                Expr value = Bindings.Value(body, argument);
                supplied.Body = body.Finish(Coercions.To(value, parameter.Type, role, ErrorCode.XTTE0590));
            });
        }
    }

    private void Report(ProcessingException error) => _unit.Compilation.Report(error);
}
