using Xslt.Runtime.Components;

namespace Xslt.Compiler.State;

/// <summary>
/// The tables of a package as one, in which each component that is not hidden is found by its symbol.
/// </summary>
internal static class ComponentTables
{
    /// <summary>All but the unnamed mode, which is no concern of other packages.</summary>
    public static Component[] Components(this PackageContents package) =>
    [
        .. package.Types.Values, .. package.Templates.Values, .. package.Functions.Values.SelectMany(all => all),
        .. package.Variables.Values, .. package.AttributeSets.Values,
        .. package.Modes.Values.Where(mode => mode.Name != XsltNames.UnnamedMode),
    ];

    /// <summary>The component that a reference with a symbol would find, or null.</summary>
    public static Component? Find(this PackageContents package, Symbol symbol) => symbol.Kind switch
    {
        "template" => package.Templates.GetValueOrDefault(symbol.Name),
        "function" => package.FindFunction(symbol.Name, symbol.Arity),
        "variable" => package.Variables.GetValueOrDefault(symbol.Name),
        "attribute-set" => package.AttributeSets.GetValueOrDefault(symbol.Name),
        "mode" => package.Modes.GetValueOrDefault(symbol.Name),
        _ => package.Types.GetValueOrDefault(symbol.Name),
    };

    /// <summary>
    /// Adds a component, unless a reference could mean both it and another one, which is then returned.
    /// </summary>
    public static Component? TryAdd(this PackageBuilder package, Component component) => component switch
    {
        TemplateComponent template => TryAdd(package.Templates, template),
        FunctionComponent function => TryAdd(package.Functions, function),
        VariableComponent variable => TryAdd(package.Variables, variable),
        AttributeSetComponent set => TryAdd(package.AttributeSets, set),
        ModeComponent mode => TryAdd(package.Modes, mode),
        _ => TryAdd(package.Types, (NamedType)component),
    };

    private static T? TryAdd<T>(Dictionary<QName, T> table, T component)
        where T : Component => table.TryAdd(component.Name!, component) ? null : table[component.Name!];

    private static FunctionComponent? TryAdd(
        Dictionary<QName, List<FunctionComponent>> table, FunctionComponent function)
    {
        if (!table.TryGetValue(function.Name!, out List<FunctionComponent>? namesakes))
            table[function.Name!] = namesakes = [];
        FunctionComponent? rival = namesakes.Find(function.Overlaps);
        if (rival is null)
            namesakes.Add(function);
        return rival;
    }
}
