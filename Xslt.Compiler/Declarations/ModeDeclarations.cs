using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Modes;

namespace Xslt.Compiler.Declarations;

/// <summary>The modes of a package: those that <c>xsl:mode</c> declares, and those that are only named (XSLT 4.0 §6.9).</summary>
internal sealed class ModeDeclarations(PackageCompiler package)
{
    private readonly Dictionary<QName, ModeComponent> _modes = package.Package.Modes;
    private readonly List<RuleDefinition> _rulesOfAllModes = [];
    private readonly HashSet<QName> _declared = [];

    public static QName NameOf(Element mode) => mode.Find("name") is null ? XsltNames.UnnamedMode : mode.DeclaredName();

    public void Declare()
    {
        foreach (IGrouping<QName, Declaration> rivals in package.GroupBy(package.Declarations("mode"), NameOf))
        {
            _declared.Add(rivals.Key);
            package.Compilation.Attempt(() => _modes[rivals.Key] = Merge(rivals), rivals.Last().Element.Location);
        }
        foreach (QName name in (QName[])[XsltNames.UnnamedMode, package.Package.DefaultMode])
            _modes.TryAdd(name, new ModeComponent(name, package.Root.Location));
    }

    /// <summary>The mode for a token of a <c>mode</c> attribute. One that is used but not declared is made now.</summary>
    public ModeComponent Named(string token, Element element, bool isUse = true)
    {
        Location? location = element.Find("mode")?.Location ?? element.Location;
        QName name = token == "#default" ? element.Settings.DefaultMode : token == "#unnamed" ? XsltNames.UnnamedMode : element.Resolve(token, location);
        if (token[0] != '#' && Element.IsReserved(name.Namespace))
            throw ErrorCode.XTSE0080.Error($"The name {name} is in a reserved namespace", location);
        if (!_modes.TryGetValue(name, out ModeComponent? mode))
            _modes[name] = mode = new ModeComponent(name, location);
        return isUse && package.Package.IsExplicit && package.Root.Flag("declared-modes") != false && !_declared.Contains(name)
            ? throw ErrorCode.XTSE3085.Error($"No xsl:mode declares {mode.Description}, and this package has declared-modes=\"yes\"", location)
            : mode;
    }

    public void AddToAllModes(IEnumerable<RuleDefinition> rules) => _rulesOfAllModes.AddRange(rules);

    /// <summary>Adds the rules for <c>#all</c>, now that every mode is known.</summary>
    public void Finish()
    {
        foreach (ModeComponent mode in _modes.Values)
            mode.Rules.AddRange(_rulesOfAllModes);
    }

    private static ModeComponent Merge(IGrouping<QName, Declaration> rivals)
    {
        Element last = rivals.Last().Element;
        Visibility? visibility = Deciding("visibility")?.DeclaredVisibility();
        if (rivals.Key == XsltNames.UnnamedMode && visibility is Visibility.Public or Visibility.Final)
            throw last.Error(ErrorCode.XTSE0020, "The unnamed mode is always private");
        Deciding("streamable");
        return new ModeComponent(rivals.Key, last.Location)
        {
            OnNoMatch = Enum.Parse<OnNoMatch>((Word("on-no-match") ?? "text-only-copy").Replace("-", "", StringComparison.Ordinal), ignoreCase: true),
            FailsOnMultipleMatch = Word("on-multiple-match") == "fail",
            WarnsOnNoMatch = Flag("warning-on-no-match") == true,
            WarnsOnMultipleMatch = Flag("warning-on-multiple-match") == true,
            CopiesNamespaces = Flag("copy-namespaces") ?? true,
            IsTyped = Flag("typed") ?? Word("typed") is "strict" or "lax",
            ResultType = Deciding("as")?.DeclaredType() ?? SequenceType.Any,
            Visibility = visibility,
        };

        Element? Deciding(string attribute) => Precedence.Deciding(
            rivals, attribute, ErrorCode.XTSE0545, mode => (object?)AttributeValues.ParseBoolean(mode[attribute]) ?? mode.Token(attribute));

        string? Word(string attribute) => Deciding(attribute)?.Token(attribute);

        bool? Flag(string attribute) => Deciding(attribute)?.Flag(attribute);
    }
}
