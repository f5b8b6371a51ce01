using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Compiler.Modules;

/// <summary>
/// The <c>xsl:with-param</c> children of an <c>xsl:use-package</c>, as static parameters see them (§3.4.4).
/// </summary>
/// <param name="elements">The children by name.</param>
/// <param name="statics">The static variables of the using package.</param>
internal sealed class StaticArguments(Dictionary<QName, Element> elements, StaticExpressions? statics)
{
    public static StaticArguments None { get; } = new([], null);

    /// <summary>Whether the used package has been compiled with values of its own, which cannot be changed.</summary>
    public bool FindsValuesFixed { get; init; }

    public bool SetAnyOf(Package package) =>
        package.Parameters.Any(parameter => parameter.IsStatic && elements.ContainsKey(parameter.Name!));

    /// <summary>
    /// The value for a static parameter: the one given here, or else the one that the caller gave, if any.
    /// </summary>
    public Sequence? ValueOf(QName name, Sequence? external)
    {
        if (!elements.TryGetValue(name, out Element? element))
            return external;
        Sequence value = Evaluate(element, name);
        if (FindsValuesFixed && external is Sequence bound && !Identity.AreIdentical(bound, value))
            throw element.Error(ErrorCode.XTSE3013, $"The package has been compiled with another value for ${name}");
        return value;
    }

    private Sequence Evaluate(Element element, QName name)
    {
        string need = $"${name} is a static parameter, so its value must be a static expression in @select";
        ElementAttribute select = element.Find("select") ?? throw element.Error(ErrorCode.XTSE3012, need);
        try
        {
            var role = new Role($"the value of ${name}", ErrorCode.XTTE0570);
            Sequence value = statics!.Evaluate(select, element);
            return Coercion.To(element.DeclaredType() ?? SequenceType.Any).Apply(value, role);
        }
        catch (ProcessingException error) when (error.Is(ErrorCode.XPST0008) || error.Is(ErrorCode.XPST0017))
        {
            throw ErrorCode.XTSE3012.Error($"{need}. {error.Description}", error.Location);
        }
    }
}
