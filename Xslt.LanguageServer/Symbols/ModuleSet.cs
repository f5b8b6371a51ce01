using Xslt.LanguageServer.Markup;

namespace Xslt.LanguageServer.Symbols;

/// <summary>The modules of one stylesheet, and what the names in them refer to.</summary>
/// <param name="levels">The modules by import precedence, the highest first. The main stylesheet is the first.</param>
internal sealed class ModuleSet(List<List<StylesheetModule>> levels)
{
    public StylesheetModule Main => levels[0][0];

    private IEnumerable<StylesheetModule> Modules => levels.SelectMany(level => level);

    /// <summary>The template rules, which may stand within an <c>xsl:mode</c> or <c>xsl:override</c>.</summary>
    private List<(StylesheetModule Module, MarkupElement Element)> Rules => field ??=
    [
        .. from module in Modules
           from element in module.Markup.Elements
           where element.Is("template") && element.Find("match") is not null
           select (module, element),
    ];

    /// <summary>Those that have parameters, with their modes.</summary>
    private List<(StylesheetModule Module, MarkupElement Element, string[]? Modes)> RulesWithParameters => field ??=
    [
        .. from rule in Rules
           where rule.Element.Children.Exists(child => child.Is("param"))
           select (rule.Module, rule.Element, ModesOf(rule.Module, rule.Element)),
    ];

    /// <summary>Whether a declared function can be called with so many arguments.</summary>
    public static bool Takes(Occurrence function, int arity) => arity <= function.Parameters.Count()
        && function.Parameters.Skip(arity).All(parameter => IsOptional(parameter, function));

    /// <summary>Whether a parameter of a function needs no argument, as none of a <c>func:function</c> does.</summary>
    public static bool IsOptional(MarkupElement parameter, Occurrence function) =>
        !function.Element.IsXslt || parameter.Flag("required") == false;

    /// <summary>The local variables and parameters that a cursor in an element sees, innermost first.</summary>
    public static IEnumerable<Occurrence> LocalsAt(StylesheetModule module, MarkupElement element, int offset) =>
        element.AncestorsAndSelf
            .TakeWhile(outer => outer is not { Parent: null, IsXslt: true } && !outer.Is("override"))
            .SelectMany(outer => outer.Children.TakeWhile(child => child.End <= offset).Reverse())
            .Select(module.DeclarationOf).OfType<Occurrence>().Where(local => local.Kind == SymbolKind.Variable);

    /// <summary>
    /// The declarations of a kind, the highest precedence first. A mode that has none is declared by its rules.
    /// </summary>
    public IEnumerable<Occurrence> Globals(SymbolKind kind) => Modules.SelectMany(module => module.Globals)
        .Where(global => global.Kind == kind)
        .Concat(kind == SymbolKind.Mode ? Rules.SelectMany(rule => rule.Module.NamesIn(rule.Element, "mode")) : []);

    /// <summary>
    /// The declarations that a name stands for. For a global declaration that is overridden, those that override it.
    /// There are several where <c>use-when</c> chooses among them, or where they add up, as those of a key do.
    /// </summary>
    public List<Occurrence> Resolve(Occurrence name) => name switch
    {
        { BoundAt: { } span } => [name with { Span = span, Use = Use.Declaration }],
        { Use: Use.Argument } => [.. ParametersFor(name.Module, name.Element).Where(each => each.Name == name.Name)],
        { Kind: SymbolKind.Variable, Use: Use.Declaration, IsGlobal: false } => [name],
        { Kind: SymbolKind.Variable, Use: Use.Reference } when LocalsAt(name.Module, name.Element, name.Span.Start)
            .FirstOrDefault(each => each.Name == name.Name) is { } local => [local],
        { Kind: SymbolKind.Function } => ResolveFunction(name.Name, name.Arity ?? name.Parameters.Count()),
        { Kind: SymbolKind.Variable or SymbolKind.Template or SymbolKind.Type or SymbolKind.Accumulator } =>
            Highest(name.Kind, name.Name, _ => true),
        _ => ResolveAdditive(name),
    };

    /// <summary>The occurrences that stand for the same thing as one does, declarations included.</summary>
    public IEnumerable<Occurrence> Namesakes(Occurrence name)
    {
        IEnumerable<Occurrence> candidates = Modules.SelectMany(module => Occurrences.Of(module, name.Name));
        if (name.Kind is not (SymbolKind.Variable or SymbolKind.Function or SymbolKind.Type))
            return candidates.Where(other => other.Kind == name.Kind);
        HashSet<(string, int)> targets = [.. Resolve(name).Select(PlaceOf)];
        return candidates.Where(other => Resolve(other) is [_, ..] found
            ? targets.Overlaps(found.Select(PlaceOf))
            : targets.Count == 0 && other.Kind == name.Kind);

        static (string, int) PlaceOf(Occurrence target) => (target.Module.File.Key, target.Span.Start);
    }

    /// <summary>The parameters that an <c>xsl:with-param</c> could set.</summary>
    public IEnumerable<Occurrence> ParametersFor(StylesheetModule module, MarkupElement withParam)
    {
        bool isTunnel = withParam.Flag("tunnel") == true;
        IEnumerable<(StylesheetModule Module, MarkupElement Element)> callees = withParam.Parent switch
        {
            null => [],
            _ when isTunnel =>
                RulesIn(null).Union(Globals(SymbolKind.Template).Select(one => (one.Module, one.Element))),
            { LocalName: "call-template" } call =>
                module.NamesIn(call, "name").SelectMany(Resolve).Select(one => (one.Module, one.Element)),
            { LocalName: "next-iteration" } next =>
                next.AncestorsAndSelf.Where(outer => outer.Is("iterate")).Take(1).Select(loop => (module, loop)),
            { LocalName: "apply-templates" } apply => RulesIn(ModesOf(module, apply)),
            { LocalName: "apply-imports" or "next-match" } => RulesIn(null),
            { LocalName: "use-package" } => Modules.Where(other => other.Links.PackageName == withParam.Parent["name"])
                .Select(other => (other, other.Markup.Root!)),
            _ => [],
        };
        return callees.SelectMany(callee => callee.Element.Children
            .Where(child => child.Is("param") && (child.Flag("tunnel") == true) == isTunnel)
            .Select(callee.Module.DeclarationOf).OfType<Occurrence>());
    }

    /// <summary>The modes of a rule or an <c>xsl:apply-templates</c>, as texts. Null where it may be any.</summary>
    private static string[]? ModesOf(StylesheetModule module, MarkupElement element)
    {
        string usual = element.AncestorsAndSelf.FirstOrDefault(outer => outer.Is("mode"))?["name"]
            ?? element.Inherited("default-mode") ?? "#unnamed";
        string[] modes = XmlCharacters.Tokens(element["mode"] ?? usual);
        return modes is ["#all" or "#current"] ? null : Array.ConvertAll(
            modes, mode => module.Expand(mode == "#default" ? usual : mode, element)?.Expanded ?? "#unnamed");
    }

    private IEnumerable<(StylesheetModule, MarkupElement)> RulesIn(string[]? modes) => RulesWithParameters
        .Where(rule => modes is null || rule.Modes?.Any(modes.Contains) != false)
        .Select(rule => (rule.Module, rule.Element));

    /// <summary>A type's name is also that of its constructor function.</summary>
    private List<Occurrence> ResolveFunction(QName name, int arity) =>
        Highest(SymbolKind.Function, name, function => Takes(function, arity)) is [_, ..] functions
            ? functions
            : Highest(SymbolKind.Type, name, _ => true);

    private List<Occurrence> ResolveAdditive(Occurrence name)
    {
        List<Occurrence> all = [.. Globals(name.Kind).Where(global => global.Name == name.Name)];
        return all.FindAll(each => each.Use == Use.Declaration) is [_, ..] declared ? declared : all;
    }

    private List<Occurrence> Highest(SymbolKind kind, QName name, Func<Occurrence, bool> fits) => levels
        .Select(level => level.SelectMany(module => module.Globals)
            .Where(global => global.Kind == kind && global.Name == name && fits(global)).ToList())
        .FirstOrDefault(found => found.Count > 0) ?? [];
}
