using Microsoft.Extensions.Logging;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Modes;

namespace Xslt.Compiler.Declarations;

/// <summary>
/// The modes of a package, whether declared, accepted or only named, and their rules (XSLT 4.0 §6.9).
/// </summary>
internal sealed class ModeDeclarations(PackageCompiler compiler)
{
    private readonly Dictionary<QName, ModeComponent> _modes = compiler.Package.Modes;
    private readonly List<(Element Template, RuleDefinition[] Rules)> _rulesOfAllModes = [];
    private readonly Dictionary<Element, ModeComponent[]> _modesOfOverridingRules = [];
    private readonly HashSet<QName> _enclosing = [];

    public static QName NameOf(Element mode) => mode.Find("name") is null ? XsltNames.UnnamedMode : mode.DeclaredName();

    /// <summary>The names of the modes of a template rule, or null for <c>#all</c> (§6.9.2).</summary>
    public static QName[]? NamesIn(Element rule)
    {
        string[] tokens = XmlCharacters.Tokens(rule["mode"] ?? "#default");
        if (tokens is ["#all"])
            return null;
        bool isValid = (tokens.Length == 1 || (tokens.Length > 1 && tokens.Distinct().Count() == tokens.Length))
            && Array.TrueForAll(tokens, token => token is "#default" or "#unnamed" || EQName.Parse(token) is not null);
        if (!isValid)
            throw rule.Error(ErrorCode.XTSE0550, "@mode must be #all, or a list of distinct modes", "mode");
        if (tokens is [var only])
            return [NameOf(only, rule)];
        return [.. tokens.Select(token => NameOf(token, rule)).Distinct()];
    }

    /// <summary>The name for a token of a <c>mode</c> attribute.</summary>
    public static QName NameOf(string token, Element element)
    {
        if (token is "#default" or "#unnamed")
            return token == "#default" ? element.Static.DefaultMode : XsltNames.UnnamedMode;
        QName name = element.Resolve(token, element.Find("mode")?.Location);
        return Element.IsReserved(name.Namespace)
            ? throw element.Error(ErrorCode.XTSE0080, $"The name {name} is in a reserved namespace", "mode")
            : name;
    }

    /// <summary>Declares the modes, given the elements that have a <c>default-mode</c>.</summary>
    public void Declare(List<Element> withDefaultMode)
    {
        foreach (IGrouping<QName, Declaration> rivals in compiler.GroupBy(compiler.Declarations("mode"), NameOf))
        {
            compiler.Compilation.Declare(rivals.Last().Element, () => compiler.Add(new ModeAttributes(rivals).Merge()));
            foreach (Declaration declaration in rivals.Where(rival => rival.Element.Children.Count > 0))
                compiler.Compilation.Attempt(() => Enclose(declaration, rivals), declaration.Element.Location);
        }
        _modes.TryAdd(XsltNames.UnnamedMode, new ModeComponent(XsltNames.UnnamedMode, compiler.Root.Location));
        foreach (Element element in withDefaultMode)
            compiler.Later(element, () => Named(element.Static.DefaultMode, element));
    }

    /// <summary>The mode that an element refers to. One that is used but not declared is made now.</summary>
    public ModeComponent Named(QName name, Element element)
    {
        ElementAttribute? reference = element.Find("mode") ?? element.FindStandard("default-mode");
        Location? location = reference?.Location ?? element.Location;
        if (!_modes.TryGetValue(name, out ModeComponent? mode))
            _modes[name] = mode = new ModeComponent(name, location);
        bool mustBeDeclared = compiler.Package.IsExplicit && compiler.Root.Flag("declared-modes") != false;
        if (mustBeDeclared && !mode.IsDeclared && !IsAccepted(mode))
        {
            string message = $"No xsl:mode declares {mode.Description}, and the package has declared-modes=\"yes\"";
            compiler.Compilation.Report(ErrorCode.XTSE3085.Error(message, location));
        }
        return mode;
    }

    /// <summary>Says which modes of a used package a rule in <c>xsl:override</c> extends.</summary>
    public void SetModesOf(Element rule, ModeComponent[] modes) => _modesOfOverridingRules[rule] = modes;

    public void AddRules(Element template, RuleDefinition[] rules)
    {
        ModeComponent[]? modes = _modesOfOverridingRules.GetValueOrDefault(template)
            ?? NamesIn(template)?.Select(name => OpenMode(name, template)).ToArray();
        if (modes is null)
            _rulesOfAllModes.Add((template, rules));
        foreach (ModeComponent mode in modes ?? [])
            AddRules(mode, template, rules);
    }

    /// <summary>Adds the rules for <c>#all</c>, now that every mode is known.</summary>
    public void Finish()
    {
        if (compiler.Compilation.Logger.IsEnabled(LogLevel.Warning))
        {
            WarnOfMisspellings();
            foreach (ModeComponent mode in _modes.Values)
                TemplateRules.WarnOfRaisedUnions(mode, compiler.Compilation);
        }
        IEnumerable<ModeComponent> own = _modes.Values.Where(mode => !IsAccepted(mode));
        foreach (ModeComponent mode in own.Where(mode => !_enclosing.Contains(mode.Name!)))
            _rulesOfAllModes.ForEach(all => AddRules(mode, all.Template, all.Rules));
    }

    /// <summary>
    /// A mode needs no declaration, so a slip in its name only makes another mode, which has no rules.
    /// </summary>
    private void WarnOfMisspellings()
    {
        QName[] withRules = [.. _modes.Values.Where(mode => mode.Rules.Count > 0).Select(mode => mode.Name!)];
        foreach (ModeComponent mode in _modes.Values)
        {
            if (mode is { IsDeclared: false, Rules: [] } && !IsAccepted(mode) && mode.Name != XsltNames.UnnamedMode
                && Spelling.Hint(mode.Name!, withRules) is { } hint)
            {
                string warning = $"The mode {mode.Name} has no template rules. {hint}";
                compiler.Compilation.Warn(Warning.MisspelledMode, warning, mode.Location);
            }
        }
    }

    private bool IsAccepted(ModeComponent mode) =>
        mode.Extends is not null || compiler.Package.Origins.ContainsKey(mode);

    /// <summary>A mode to which a rule outside <c>xsl:override</c> can be added.</summary>
    private ModeComponent OpenMode(QName name, Element rule)
    {
        ModeComponent mode = Named(name, rule);
        if (IsAccepted(mode))
            throw rule.Error(ErrorCode.XTSE3050, $"The mode {name} is accepted, so its rules go in xsl:override");
        if (_enclosing.Contains(name) && !rule.Parent!.Is("mode"))
            throw rule.Error(ErrorCode.XTSE4020, $"The rules of the mode {name} must stand in its xsl:mode", "mode");
        return mode;
    }

    private void AddRules(ModeComponent mode, Element template, RuleDefinition[] rules)
    {
        ValidationMode names = mode.Properties.DeclaredNames;
        mode.Rules.AddRange(
            names == ValidationMode.None ? rules : TemplateRules.ForTypedMode(compiler, template, rules, names));
        (SequenceType own, SequenceType required) = (rules[0].Template.ResultType, mode.Properties.ResultType);
        if (!required.IsAny && template.Find("as") is not null && !Subtyping.IsSubtype(own, required))
        {
            string message = $"The rules of {mode.Description} return {required}, of which {own} is no subtype";
            compiler.Compilation.Report(template.Error(ErrorCode.XTSE4040, message, "as"));
        }
    }

    /// <summary>§6.9.6.</summary>
    private void Enclose(Declaration declaration, IGrouping<QName, Declaration> rivals)
    {
        Element mode = declaration.Element;
        if (mode.Find("name") is null)
            throw mode.Error(ErrorCode.XTSE4005, "An xsl:mode that contains templates needs a name");
        _enclosing.Add(rivals.Key);
        IEnumerable<Element> parts = mode.ChildrenNamed("template").Prepend(mode);
        if (parts.FirstOrDefault(part => part.Static.DefaultMode != rivals.Key) is { } stray)
            throw stray.Error(ErrorCode.XTSE4015, $"The default mode here must be {rivals.Key}", "default-mode");
        IEnumerable<Declaration> equals = rivals.Where(other => other.Precedence == declaration.Precedence);
        if (equals.FirstOrDefault(other => other != declaration) is { } twin)
            throw mode.Error(ErrorCode.XTSE4025, $"The mode {rivals.Key} is also declared at {twin.Element.Location}");
    }
}
