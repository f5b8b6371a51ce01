using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Declarations;

/// <summary>The declarations that have a signature only, and wait to be overridden (XSLT 4.0 §3.4.5.2).</summary>
internal static class AbstractComponents
{
    /// <summary>
    /// What runs in place of an abstract component that nothing overrides. Null for any other declaration.
    /// </summary>
    public static Expr? BodyOf(Element element)
    {
        if (element.DeclaredVisibility() != Visibility.Abstract)
            return null;
        string subject = $"The {Symbol.Of(element)} is abstract";
        foreach (string attribute in (string[])["select", "match", "use-attribute-sets"])
        {
            if (element.Find(attribute) is not null)
                throw element.Error(ErrorCode.XTSE0010, $"{subject}, so it cannot have @{attribute}", attribute);
        }
        if (!SequenceConstructor.IsEmpty(element))
            throw element.Error(ErrorCode.XTSE0010, $"{subject}, so it cannot have content");
        return Instruction.Failing(ErrorCode.XTDE3052, $"{subject}, and no package overrides it").At(element.Location);
    }
}
