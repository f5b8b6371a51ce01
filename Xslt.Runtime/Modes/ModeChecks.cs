using Xslt.Runtime.Components;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Modes;

/// <summary>What an <c>xsl:mode</c> may ask of the items, the choice of rule and the results (XSLT 4.0 §6.9).</summary>
internal sealed class ModeChecks(ModeComponent mode)
{
    private readonly ModeProperties _properties = mode.Properties;
    private readonly Coercion _coercion = Coercion.To(mode.Properties.ResultType);
    private readonly Role _result = new($"the result of a rule in {mode.Description}", ErrorCode.XTTE0505);

    /// <summary>Checks the context item, given its chain of rules from the first match on.</summary>
    public void CheckChoice(ReadOnlySpan<Rule> rules, in Context focus)
    {
        Item item = focus.Value.Only;
        CheckType(item);
        if (rules.IsEmpty && _properties.WarnsOnNoMatch && focus.Run.Logger is { } logger)
            Log.Warn(logger, Warning.NoMatch, $"No template rule in {mode.Description} matches {item}", mode.Location);
        if (_properties.FailsOnMultipleMatch || _properties.WarnsOnMultipleMatch)
            CheckRivals(rules, focus);
    }

    /// <summary>
    /// A rule with a type of its own has a subtype of the mode's (§6.9.5). Null is the built-in rule.
    /// </summary>
    public bool CoercesResultOf(Rule? rule) =>
        !_properties.ResultType.IsAny && (rule is null || rule.Definition.Template.ResultType.IsAny);

    /// <summary>What checks the result for an open node of a stream while it is made. Else null.</summary>
    public Relay? RelayFor(Item item, OutputBuilder output) =>
        Relay.IsWorthwhileFor(item) && StreamedCoercion.IsDecidedByStartTags(_properties.ResultType)
            ? StreamedCoercion.Before(output, _coercion, _result)
            : null;

    public Sequence Coerce(Sequence result, Rule? rule)
    {
        try
        {
            return _coercion.Apply(result, _result);
        }
        catch (ProcessingException error) when (error.Locate(rule?.Definition.Template.Location ?? mode.Location))
        {
            throw;
        }
    }

    /// <summary>§6.9.4.</summary>
    private void CheckType(Item item)
    {
        if (!_properties.ItemType.Matches(item))
            throw ErrorCode.XTTE3100.Error($"Expected {_properties.ItemType} in {mode.Description}, but found {item}");
        if (item is not { IsNode: true, AsNode: { Kind: NodeKind.Element or NodeKind.Attribute } node })
            return;
        if (_properties.IsTyped == true && node.Annotation is null)
            throw ErrorCode.XTTE3100.Error($"Expected a typed node in {mode.Description}, but {item} is untyped");
        if (_properties.IsTyped == false && node.Annotation is not null)
            throw _properties.TypedFailure.Error(
                $"Expected an untyped node in {mode.Description}, but {item} is typed");
    }

    /// <summary>§6.8.</summary>
    private void CheckRivals(ReadOnlySpan<Rule> rules, in Context focus)
    {
        for (int i = 1; i < rules.Length && rules[i].TiesWith(rules[0]); i++)
        {
            if (rules[i].Template == rules[0].Template || !rules[i].Matches(focus))
                continue;
            Location? location = rules[0].Definition.Template.Location, other = rules[i].Definition.Template.Location;
            string message = $"This rule and the one at {other} both match {focus.Value.Only}";
            if (_properties.FailsOnMultipleMatch)
                throw ErrorCode.XTDE0540.Error(message, location);
            if (focus.Run.Logger is { } logger)
                Log.Warn(logger, Warning.MultipleMatch, message, location);
        }
    }
}
