using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.State;

/// <summary>The symbolic identifier of a component (XSLT 4.0 §3.4.5).</summary>
/// <param name="Kind">The name of its declaration, as the attribute <c>component</c> has it.</param>
/// <param name="Name">Its name.</param>
/// <param name="Arity">For a function, the most arguments that it takes.</param>
internal sealed record Symbol(string Kind, QName Name, int Arity = 0)
{
    public static Symbol Of(Component component) => component switch
    {
        TemplateComponent => new("template", component.Name!),
        FunctionComponent function => new("function", function.Name!, function.Definition.Parameters.Length),
        VariableComponent => new("variable", component.Name!),
        AttributeSetComponent => new("attribute-set", component.Name!),
        ModeComponent => new("mode", component.Name!),
        _ => new(((NamedType)component).IsRecord ? "record-type" : "item-type", component.Name!),
    };

    /// <summary>That of a declaration that has a name.</summary>
    public static Symbol Of(Element element) => new(
        element.Is("param") ? "variable" : element.Name.Local,
        element.DeclaredName(),
        element.Is("function") ? element.ChildrenNamed("param").Count() : 0);

    public override string ToString() => Kind switch
    {
        "variable" => $"variable ${Name}",
        "function" => $"function {Name}#{Arity}",
        _ => $"{Kind.Replace('-', ' ')} {Name}",
    };
}
