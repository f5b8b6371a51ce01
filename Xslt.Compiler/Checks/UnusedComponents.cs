using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Checks;

/// <summary>Finds the global variables, functions, named templates and modes that have no use.</summary>
internal static class UnusedComponents
{
    private const string IfEntryPoint = "If a transformation starts with it,";

    public static Finding Variable(string name, Location? location) =>
        new(Warning.UnusedVariable, $"The variable ${name} is never used", location);

    public static IEnumerable<Finding> In(PackageBuilder package, NameUses uses)
    {
        foreach (VariableComponent variable in package.Variables.Values)
        {
            if (!variable.IsParameter && !variable.Name!.Local.StartsWith('_') && IsUnused(NameKind.Variable, variable))
                yield return Variable(variable.Name.Lexical, variable.Location);
        }
        foreach (FunctionComponent function in package.Functions.Values.SelectMany(namesakes => namesakes))
        {
            string warning = $"The function {function.Name} is never called";
            if (IsUnused(NameKind.Function, function))
                yield return new(Warning.UnusedFunction, warning, function.Location);
        }
        foreach (TemplateComponent template in package.Templates.Values)
        {
            if (template.Name == XsltNames.InitialTemplate || template.Name!.Is("", "main"))
                continue;
            string remedy = package.IsExplicit ? "" : $". {IfEntryPoint} give it visibility=\"public\"";
            string warning = $"The template {template.Name} is never called{remedy}";
            if (IsUnused(NameKind.Template, template))
                yield return new(Warning.UnusedTemplate, warning, template.Location);
        }
        foreach (ModeComponent mode in package.Modes.Values)
        {
            if (mode.Name != XsltNames.UnnamedMode && mode.Extends is null && IsPrivate(mode)
                && !uses.IsUsed(NameKind.Mode, mode.Name!) && HasOwnRules(mode))
            {
                IEnumerable<QName> applied = package.Modes.Keys.Where(name => uses.IsUsed(NameKind.Mode, name));
                string hint = Spelling.Hint(mode.Name!, applied)
                    ?? $"{IfEntryPoint} declare it with visibility=\"public\"";
                string warning = $"No xsl:apply-templates uses the mode {mode.Name}, so its rules never fire. {hint}";
                yield return new(Warning.UnusedMode, warning, mode.Location);
            }
            if (mode is { Rules: [], IsDeclared: false } && mode.Name != XsltNames.UnnamedMode && IsPrivate(mode)
                && Spelling.Hint(mode.Name!, package.Modes.Values.Where(HasRules).Select(it => it.Name!)) is null)
            {
                string warning = $"The mode {mode.Name} has no template rules, so it gives only the text of its nodes";
                yield return new(Warning.EmptyMode, warning, mode.Location);
            }
        }

        static bool HasRules(ModeComponent mode) => mode.Rules.Count > 0;

        bool IsUnused(NameKind kind, Component component) =>
            IsPrivate(component) && uses.IsUnused(kind, component.Name!);

        // The templates and modes of a plain stylesheet are public by default, which says nothing of their purpose.
        bool IsPrivate(Component component) => !package.Origins.ContainsKey(component)
            && (package.IsExplicit ? package.VisibilityOf(component) : component.Visibility)
                is null or Visibility.Private;

        // A rule that also has another mode may fire there.
        bool HasOwnRules(ModeComponent mode) => mode.Rules.Except<RuleDefinition>(
            package.Modes.Values.Where(other => other != mode).SelectMany(other => other.Rules),
            ReferenceEqualityComparer.Instance).Any();
    }
}
