using Microsoft.Extensions.Logging;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Declarations;

/// <summary>
/// The modes of a package, whether declared, accepted or only named, and their rules (XSLT 4.0 §6.9).
/// </summary>
internal sealed class ModeDeclarations(CompilationUnit unit)
{
    private readonly Dictionary<QName, ModeComponent> _modes = unit.Package.Modes;
    private readonly List<(Element Template, RuleDefinition[] Rules)> _rulesOfAllModes = [];
    private readonly Dictionary<Element, ModeComponent[]> _modesOfOverridingRules = [];
    private readonly HashSet<QName> _enclosing = [];

    /// <summary>Declares the modes, given the elements that have a <c>default-mode</c>.</summary>
    public void Declare(List<Element> withDefaultMode)
    {
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupBy(unit.Declarations("mode"), ModeNames.Of))
        {
            unit.Compilation.Declare(rivals.Last().Element, () => unit.Add(new ModeAttributes(rivals).Merge()));
            foreach (Declaration declaration in rivals.Where(rival => rival.Element.Children.Count > 0))
                unit.Compilation.Attempt(() => Enclose(declaration, rivals), declaration.Element.Location);
        }
        _modes.TryAdd(XsltNames.UnnamedMode, new ModeComponent(XsltNames.UnnamedMode, unit.Root.Location));
        foreach (Element element in withDefaultMode)
            unit.Later(element, () => unit.ModeNamed(element.Static.DefaultMode, element));
    }

    /// <summary>Says which modes of a used package a rule in <c>xsl:override</c> extends.</summary>
    public void SetModesOf(Element rule, ModeComponent[] modes) => _modesOfOverridingRules[rule] = modes;

    public void AddRules(Element template, RuleDefinition[] rules)
    {
        ModeComponent[]? modes = _modesOfOverridingRules.GetValueOrDefault(template)
            ?? ModeNames.OfRule(template)?.Select(name => OpenMode(name, template)).ToArray();
        if (modes is null)
            _rulesOfAllModes.Add((template, rules));
        foreach (ModeComponent mode in modes ?? [])
            AddRules(mode, template, rules);
    }

    /// <summary>Adds the rules for <c>#all</c>, now that every mode is known.</summary>
    public void Finish()
    {
        if (unit.Compilation.Logger.IsEnabled(LogLevel.Warning))
        {
            WarnOfMisspellings();
            foreach (ModeComponent mode in _modes.Values)
                TemplateRules.WarnOfRaisedUnions(mode, unit.Compilation);
        }
        IEnumerable<ModeComponent> own = _modes.Values.Where(mode => !unit.IsAccepted(mode));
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
            if (mode is { IsDeclared: false, Rules: [] } && !unit.IsAccepted(mode) && mode.Name != XsltNames.UnnamedMode
                && Spelling.Hint(mode.Name!, withRules) is { } hint)
            {
                string warning = $"The mode {mode.Name} has no template rules. {hint}";
                unit.Compilation.Warn(Warning.MisspelledMode, warning, mode.Location);
            }
        }
    }

    /// <summary>A mode to which a rule outside <c>xsl:override</c> can be added.</summary>
    private ModeComponent OpenMode(QName name, Element rule)
    {
        ModeComponent mode = unit.ModeNamed(name, rule);
        if (unit.IsAccepted(mode))
            throw rule.Error(ErrorCode.XTSE3050, $"The mode {name} is accepted, so its rules go in xsl:override");
        if (_enclosing.Contains(name) && !rule.Parent!.Is("mode"))
            throw rule.Error(ErrorCode.XTSE4020, $"The rules of the mode {name} must stand in its xsl:mode", "mode");
        return mode;
    }

    private void AddRules(ModeComponent mode, Element template, RuleDefinition[] rules)
    {
        ValidationMode names = mode.Properties.DeclaredNames;
        mode.Rules.AddRange(
            names == ValidationMode.None ? rules : TemplateRules.ForTypedMode(unit, template, rules, names));
        (SequenceType own, SequenceType required) = (rules[0].Template.ResultType, mode.Properties.ResultType);
        if (!required.IsAny && template.Find("as") is not null && !Subtyping.IsSubtype(own, required))
        {
            string message = $"The rules of {mode.Description} return {required}, of which {own} is no subtype";
            unit.Compilation.Report(template.Error(ErrorCode.XTSE4040, message, "as"));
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
