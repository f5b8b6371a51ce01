using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>One token of the names of an <c>xsl:expose</c> or an <c>xsl:accept</c> (XSLT 4.0 §3.4.5.1).</summary>
internal sealed record VisibilityRule(Element Element, string Token, NameTest Names, int? Arity)
{
    public Visibility Visibility => Element.DeclaredVisibility()!.Value;

    public bool IsExplicit => Names.Name is not null;

    public int Specificity => NameTests.SpecificityOf(Names);

    public bool Matches(Component component)
    {
        string kind = Element.Token("component")!;
        if (!Names.Matches(component.Name) || component is VariableComponent { IsParameter: true })
            return false;
        if (component is not FunctionComponent function)
            return Arity is null && (kind == "*" || kind == Symbol.Of(component).Kind);
        if (kind == "record-type")
            return function.IsConstructor;
        return kind is "*" or "function" && (Arity is int arity ? function.Definition.Takes(arity) : !IsExplicit);
    }

    /// <summary>Whether it may give its visibility to a component that has another. The two tables agree.</summary>
    public bool CanChange(Visibility from) => Visibility switch
    {
        Visibility.Public or Visibility.Abstract => from == Visibility,
        Visibility.Final => from is Visibility.Public or Visibility.Final,
        Visibility.Private when Element.Is("expose") => from != Visibility.Abstract,
        Visibility.Private => from is Visibility.Public or Visibility.Final,
        _ => from != Visibility.Private,
    };

    public ProcessingException Error(ErrorCode code, string message) => Element.Error(code, message, "names");
}
