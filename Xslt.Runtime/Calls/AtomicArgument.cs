using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Calls;

/// <summary>
/// An attribute that gives an atomic parameter of a template that is called as an instruction (§10.1.3).
/// </summary>
internal sealed class AtomicArgument(Evaluator template, string attribute, bool isBoolean) : Evaluator
{
    public override Sequence Evaluate(in Context context) => isBoolean
        ? (Item)AttributeValues.Boolean(template, attribute, context)
        : Item.Untyped(template.Text(context).ToString());
}
