namespace Xslt.Schematron.Rules;

/// <summary>Puts the content of an abstract rule in place of each <c>extends</c> that names it.</summary>
internal sealed class AbstractRules(RuleSchema schema, Limits limits)
{
    private readonly Dictionary<ActivePattern, Dictionary<string, RuleElement>> _byPattern = [];

    private Dictionary<string, RuleElement> All =>
        field ??= Among(schema.Root.Named("pattern").SelectMany(pattern => pattern.Children));

    /// <summary>The variables and assertions of a rule, in order.</summary>
    /// <param name="rule">The rule.</param>
    /// <param name="pattern">Its pattern.</param>
    /// <param name="tolerate">Gets an element, its attribute and the fault, and throws unless that may pass.</param>
    public List<RuleElement> Expand(
        RuleElement rule, ActivePattern pattern, Action<RuleElement, string, string> tolerate)
    {
        if (!_byPattern.TryGetValue(pattern, out Dictionary<string, RuleElement>? own))
            _byPattern[pattern] = own = Among(pattern.Children);
        List<RuleElement> content = [];
        HashSet<RuleElement> open = [];
        int extensions = 0;
        AddContentOf(rule);
        return content;

        void AddContentOf(RuleElement holder)
        {
            RunGuard.Descend();
            foreach (RuleElement child in holder.Children)
            {
                if (child.Kind == "extends")
                    Extend(child, child.Token("rule")!);
                else
                    content.Add(child);
            }
        }

        void Extend(RuleElement reference, string id)
        {
            if (!own.TryGetValue(id, out RuleElement? target))
            {
                target = All.GetValueOrDefault(id) ?? throw reference.Unknown("abstract rule", id, All.Values, "rule");
                tolerate(reference, "rule", "The abstract rule is in another pattern than the rule that extends it");
            }
            if (!open.Add(target))
                throw reference.Error($"The rule \"{id}\" extends itself", "rule");
            if (++extensions > limits.Nesting)
                throw limits.Exceeded(ResourceLimit.Nesting, "A rule extends more than # others", rule.Node.Location);
            AddContentOf(target);
            open.Remove(target);
        }
    }

    private static Dictionary<string, RuleElement> Among(IEnumerable<RuleElement> elements) =>
        RuleSchema.ById(elements.Where(element => element is { Kind: "rule", IsAbstract: true }));
}
