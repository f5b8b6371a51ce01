namespace Xslt.Runtime.Components;

/// <summary>An <c>xsl:param</c> of a template.</summary>
internal sealed record TemplateParameter(QName Name, SequenceType Type, bool IsRequired, bool IsTunnel);

/// <summary>A named template, a template rule, or both.</summary>
internal sealed class TemplateComponent(QName? name, string description, Location? location)
    : Component(name, location), ICallee
{
    /// <summary>How the call stack of an error names it.</summary>
    public string Description { get; } = description;

    public required TemplateParameter[] Parameters { get; init; }

    public required SequenceType ResultType { get; init; }

    public required ContextItemDeclaration? ContextItem { get; init; }

    /// <summary>Set once every declaration is known. Its parameters are those above.</summary>
    public Body Body { get; set; } = null!;

    public IEnumerable<Expr>? Parts => Body?.Parts;

    /// <summary>Whether it has an <c>xsl:next-match</c> or an <c>xsl:apply-imports</c>.</summary>
    public bool UsesCurrentRule { get; set; }

    public TemplateParameter? Parameter(QName name)
    {
        foreach (TemplateParameter parameter in Parameters)
        {
            if (parameter.Name == name)
                return parameter;
        }
        return null;
    }
}
