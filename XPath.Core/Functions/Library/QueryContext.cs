using XPath.Core.Reading.Validating;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions.Library;

/// <summary>That of an expression on its own. Each variable that it does not bind is taken to be the caller's.</summary>
internal sealed record QueryContext(Schema? Schema) : StandardContext
{
    public OrderedDictionary<QName, Variable> Variables { get; } = [];

    public override Schema? ImportedSchema => Schema;

    public override Expr FindVariable(QName name)
    {
        Variables.TryAdd(name, new Variable(name));
        return new VariableExpr(Variables[name]);
    }
}
