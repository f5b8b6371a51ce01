using XPath.Core.Resources;
using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Generating;

/// <summary>
/// Turns a Schematron schema into a stylesheet. A pattern is a mode that visits every node, and a rule is a template
/// rule whose priority falls with its position, so that only the first that matches a node fires.
/// <para>
/// The stylesheet builds no report. Its result is a trace: the number of each <see cref="Step"/> that happens. That of
/// a pattern is followed by its document. That of an assertion is followed by its node, the path of that, and a
/// document with the message unless the text is fixed. So an assertion is little code, and a finding has its node.
/// </para>
/// </summary>
internal sealed class StylesheetGenerator(RuleSchema schema, Tolerance tolerance, ResourceGate gate)
{
    /// <summary>The name of the template to start with.</summary>
    public const string Entry = $"{Own}validate";

    private const string Own = $"Q{{{Namespaces.Product}}}";

    private readonly XsltWriter _xslt = new(schema);
    private readonly List<Step> _steps = [];
    private readonly AbstractRules _abstractRules = new(schema, gate.Limits);
    private readonly HashSet<string> _ofSchema = [];

    /// <summary>The document node of the stylesheet, and the steps by their numbers.</summary>
    public (Node Stylesheet, Step[] Steps) Generate(string? uri)
    {
        Node root = schema.Root.Node;
        _xslt.Start("stylesheet", root).With("version", schema.Version).With("exclude-result-prefixes", "#all");
        WriteDeclarations();
        ILookup<string, RuleElement> ofPatterns = schema.Patterns.SelectMany(it => VariablesIn(it.Children).Values)
            .ToLookup(variable => variable.Token("name")!);
        ContentWriter[] contents = [.. schema.Patterns.Select((it, index) => WritePattern(it, index, ofPatterns))];
        _xslt.Start("template", root).With("name", Entry);
        foreach ((int index, ActivePattern pattern) in schema.Patterns.Index())
            WriteStart(pattern, index, contents[index]);
        return (_xslt.End().End().Finish(uri), [.. _steps]);
    }

    private static string ModeOf(int index) => $"{Own}pattern-{index + 1}";

    private static Dictionary<string, RuleElement> VariablesIn(IEnumerable<RuleElement> siblings)
    {
        Dictionary<string, RuleElement> variables = [];
        foreach (RuleElement variable in siblings.Where(element => element.IsVariable))
        {
            string name = RuleSyntax.Require(variable, "name");
            if (!variables.TryAdd(name, variable))
                throw variable.Error($"${name} is defined already, at {variables[name].Node.Location}", "name");
        }
        return variables;
    }

    /// <summary>Foreign elements are for other tools, but XSLT that would not run must not pass for code.</summary>
    private static void RefuseXslt(RuleElement element)
    {
        if (element.Node.Name!.Namespace == Namespaces.Xslt && !element.IsVariable)
            throw element.Error($"{element} cannot stand here. A pattern or a rule can hold only xsl:variable");
    }

    /// <summary>A variable of the phase takes the place of one of the schema.</summary>
    private void WriteDeclarations()
    {
        var content = new ContentWriter(_xslt, schema);
        foreach (RuleElement foreign in schema.Root.Children.Where(it => it is { Kind: null, IsVariable: false }))
        {
            if (foreign.Node.Name!.Namespace.Length > 0)
                content.Copy(foreign.Node);
        }
        var variables = VariablesIn(schema.Phase?.Children ?? []).Concat(VariablesIn(schema.Root.Children));
        foreach ((string name, RuleElement variable) in variables)
        {
            if (_ofSchema.Add(name))
                content.WriteVariable(variable);
        }
    }

    /// <summary>The variables of a pattern are global, and are renamed if they are defined elsewhere too.</summary>
    private ContentWriter WritePattern(ActivePattern pattern, int index, ILookup<string, RuleElement> ofPatterns)
    {
        var content = new ContentWriter(_xslt, schema);
        foreach (RuleElement parameter in pattern.Element.Named("param"))
            content.Parameters.TryAdd(parameter.Token("name")!, Query.In(parameter.Attribute("value")));
        Dictionary<string, RuleElement> variables = VariablesIn(pattern.Children);
        foreach ((string name, RuleElement variable) in variables)
        {
            if (_ofSchema.Contains(name))
                Tolerate(variable, "name", $"${name} is defined for the whole schema already");
            if (_ofSchema.Contains(name) || ofPatterns[name].Count() > 1)
                content.Renamed[name] = new Query($"${ModeOf(index)}.{name.Replace(':', '.')}", null);
        }
        foreach (RuleElement variable in variables.Values)
            content.WriteVariable(variable);

        _xslt.Start("mode", pattern.Element.Node).With("name", ModeOf(index)).With("on-no-match", "shallow-skip").End();
        int priority = pattern.Children.Count();
        foreach (RuleElement child in pattern.Children)
        {
            RefuseXslt(child);
            if (child is { Kind: "rule", IsAbstract: false })
                WriteRule(child, pattern, ModeOf(index), priority--, content);
        }
        return content;
    }

    private void WriteStart(ActivePattern pattern, int index, ContentWriter content)
    {
        Node origin = pattern.Element.Node;
        _xslt.Start("for-each", origin);
        if (pattern.WithDocuments is { } holder)
        {
            _xslt.With("select", ".").Start("variable", holder.Node).With("name", $"{Own}uris")
                .With("select", content.QueryIn(holder, "documents")).End()
                .Start("for-each", holder.Node).With("select", $"document(${Own}uris, /)");
        }
        else
        {
            _xslt.With("select", "/");
        }
        WriteStep(new Step(pattern.Element), ", .");
        _xslt.Start("apply-templates", origin).With("select", ".").With("mode", ModeOf(index)).End().End();
        if (pattern.WithDocuments is not null)
            _xslt.End();
    }

    private void WriteRule(RuleElement rule, ActivePattern pattern, string mode, int priority, ContentWriter content)
    {
        RuleSyntax.Require(rule, "context");
        Query context = content.QueryIn(rule, "context");
        _xslt.Start("template", rule.Node).With("match", context).With("mode", mode).With("priority", $"{priority}");
        WriteStep(new Step(rule, context.Text), "");

        // Only for its error: a variable may hide one of an abstract rule, but not one of its own rule.
        VariablesIn(rule.Children);
        foreach (RuleElement child in _abstractRules.Expand(rule, pattern, Tolerate))
        {
            RefuseXslt(child);
            if (child.IsVariable)
                content.WriteVariable(child);
            else if (child.Kind is "assert" or "report")
                WriteAssertion(child, rule, content);
        }
        _xslt.Start("apply-templates", rule.Node).With("select", "@* | node()").With("mode", mode).End().End();
    }

    private void WriteAssertion(RuleElement assertion, RuleElement rule, ContentWriter content)
    {
        Node origin = assertion.Node;
        Query test = content.QueryIn(assertion, "test");
        if (assertion.Kind == "report")
            _xslt.Start("if", origin).With("test", test);
        else
            _xslt.Start("choose", origin).Start("when", origin).With("test", test).End().Start("otherwise", origin);

        string node = ", ., path()";
        if ((assertion["subject"] is not null ? assertion : rule["subject"] is not null ? rule : null) is { } holder)
        {
            _xslt.Start("variable", holder.Node).With("name", $"{Own}subject").With("as", "node()*")
                .With("select", content.QueryIn(holder, "subject")).End();
            node = $", (${Own}subject, .)[1] ! (., path())";
        }
        WriteStep(new Step(assertion, test.Text, rule), node);
        if (!assertion.HasFixedText)
            content.WriteMessage(assertion);
        _xslt.End();
        if (assertion.Kind == "assert")
            _xslt.End();
    }

    private void WriteStep(Step step, string rest)
    {
        _xslt.Start("sequence", step.Element.Node).With("version", schema.Version == "1.0" ? "3.0" : null)
            .With("select", $"{_steps.Count}{rest}").End();
        _steps.Add(step);
    }

    /// <summary>For what the standard forbids and only some processors let pass.</summary>
    private void Tolerate(RuleElement element, string attribute, string message)
    {
        ProcessingException error = element.Error(message, attribute);
        error.IsLiftedByLenient = true;
        if (!ToleranceTable.For(tolerance, 4, 4).HasFlag(Tolerated.LooseSchematronScopes))
            throw error;
        gate.Warn(Warning.LooseScope, message, error.Location);
    }
}
