using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Generating;

/// <summary>What a run can report: that a pattern starts, a rule fires, or an assertion has something to say.</summary>
/// <param name="Element">The pattern, the rule or the assertion.</param>
/// <param name="Query">The context of a rule or the test of an assertion, with the parameters put in.</param>
/// <param name="Rule">For an assertion, the rule that fired.</param>
internal sealed record Step(RuleElement Element, string? Query = null, RuleElement? Rule = null);
