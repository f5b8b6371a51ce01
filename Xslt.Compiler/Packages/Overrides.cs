using Xslt.Compiler.Declarations;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>
/// Compiles the declarations in the <c>xsl:override</c> children of one use (XSLT 4.0 §3.4.5.3, §3.4.6).
/// </summary>
internal sealed class Overrides(CompilationUnit unit, ModeDeclarations modes, UseDeclaration declaration)
{
    private readonly PackageBuilder _package = unit.Package;
    private readonly PackageUse _use = declaration.Use;

    /// <summary>It comes after the package's own declarations, and before any body is compiled.</summary>
    public void Declare()
    {
        foreach (Element element in declaration.Overriding)
            unit.Compilation.Declare(element, () => Declare(element));
    }

    private void Declare(Element element)
    {
        if (element.Is("template") && element.Find("match") is not null)
            modes.SetModesOf(element, Array.ConvertAll(ModeNamesOf(element), name => Extend(name, element)));
        Component? original = element.Find("name") is null ? null : FindOverridable(Symbol.Of(element), element);
        Declaration own = declaration.Declaration with { Element = element, Order = unit.NextOrder() };
        element.Static.Original!.Component = original;
        Component component = element.Name.Local switch
        {
            "template" => TemplateDeclarations.Declare(unit, modes, own),
            "function" => FunctionDeclarations.Declare(unit, element),
            "attribute-set" => AttributeSetDeclarations.Declare(unit, [element]),
            _ => VariableDeclarations.Declare(unit, own),
        };
        if (original is not null)
            Replace(original, component, element);
    }

    private void Replace(Component original, Component component, Element element)
    {
        Symbol symbol = Symbol.Of(component);
        if (_package.TryAdd(component) is { } rival)
        {
            // Two functions of one package that clash have an error code of their own (§10.3.4.1).
            bool areTwins = rival is FunctionComponent && !_package.Origins.ContainsKey(rival);
            string message = $"The overriding {symbol} is also declared at {rival.Location}";
            throw element.Error(areTwins ? ErrorCode.XTSE0770 : ErrorCode.XTSE3055, message);
        }
        Signatures.Check(original, component);
        (_use.Overrides[original], _package.Origins[original]) = (component, _use);
        _package.Visibilities[component] = component.Visibility ?? Visibility.Private;
        if (component is VariableComponent variable)
            VariableDeclarations.ListIfParameter(_package, variable);
    }

    private Component FindOverridable(Symbol symbol, Element element)
    {
        if (_use.Used.Contents.Find(symbol) is not { } original || Symbol.Of(original) != symbol)
            throw element.Error(ErrorCode.XTSE3058, $"{declaration.Description} has no {symbol} to override");
        Visibility visibility = _use.Used.Contents.VisibilityOf(original);
        return visibility is Visibility.Public or Visibility.Abstract
            ? original
            : throw element.Error(ErrorCode.XTSE3060, $"The {visibility.Keyword} {symbol} cannot be overridden");
    }

    private static QName[] ModeNamesOf(Element rule)
    {
        QName[]? names = ModeNames.OfRule(rule);
        return names is null || names.Contains(XsltNames.UnnamedMode)
            ? throw rule.Error(ErrorCode.XTSE3440, "A template rule in xsl:override must be for named modes", "mode")
            : names;
    }

    /// <summary>The mode that adds this package's rules to those of a mode of the used package.</summary>
    private ModeComponent Extend(QName name, Element rule)
    {
        var original = (ModeComponent)FindOverridable(new Symbol("mode", name), rule);
        if (_use.Overrides.TryGetValue(original, out Component? known))
            return (ModeComponent)known;
        var mode = new ModeComponent(name, original.Location)
        {
            Properties = original.Properties,
            Accumulators = original.Accumulators,
            Extends = original,
        };
        if (_package.Origins.GetValueOrDefault(original) == _use)
            (_package.Modes[name], _package.Visibilities[mode]) = (mode, _package.Visibilities[original]);
        else if (!_package.Origins.TryAdd(original, _use))
            throw rule.Error(ErrorCode.XTSE3050, $"The mode {name} is also accepted by another xsl:use-package");
        _use.Overrides[original] = mode;
        return mode;
    }
}
