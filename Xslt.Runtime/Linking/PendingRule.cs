using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Linking;

/// <summary>
/// A template rule that is yet to be run for the last item of an <c>xsl:apply-templates</c> in tail position.
/// </summary>
internal sealed class PendingRule(Template template, Context focus, ParameterValues? arguments)
    : Carrier(ItemKind.Function)
{
    public Template Template { get; } = template;

    public Context Focus { get; } = focus;

    public ParameterValues? Arguments { get; } = arguments;

    /// <summary>The context in which it runs, which is as deep as that of the template that left it.</summary>
    public Context Start() =>
        new(Focus.Value, Focus.Position, Focus.Size, Template.Code.NewFrame(), Focus.Scope, Focus.Depth);

    /// <summary>Whether it will do just what an earlier one did, and so come back to this again.</summary>
    public bool Repeats(PendingRule earlier) => Template == earlier.Template
        && Focus.Value.Only.IsSame(earlier.Focus.Value.Only)
        && (Focus.Position, Focus.Size) == (earlier.Focus.Position, earlier.Focus.Size)
        && ParameterValues.AreSame(Arguments, earlier.Arguments)
        && ParameterValues.AreSame(((XsltScope)Focus.Scope).Tunnel, ((XsltScope)earlier.Focus.Scope).Tunnel);
}
