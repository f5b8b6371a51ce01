using System.Runtime.CompilerServices;
using XPath.Core.Evaluation;
using XPath.Core.Syntax;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Types;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Functions.Library;

/// <summary>The function that has the name of a type and makes its values (F&amp;O 4.0 §22).</summary>
internal sealed class ConstructorFunction(QName name, ItemType type, Parameter[] parameters) : ExecutableFunction
{
    /// <summary>One definition for each type, as references to one function must be identical.</summary>
    private static readonly ConditionalWeakTable<ItemType, ConstructorFunction> Known = [];

    public override QName Name => name;

    public override Parameter[] Parameters => parameters;

    public override SequenceType ResultType =>
        type is RecordType ? type.One : type is ImpureType impure ? impure.Values : type.Optional;

    /// <summary>The constructor of a type, or null if it can have none.</summary>
    public static ConstructorFunction? For(QName name, ItemType type)
    {
        if (type == RecordType.Any || !(type is RecordType || type.IsAtomic) || !SequenceCast.IsTarget(type))
            return null;
        ConstructorFunction known = Known.GetValue(type, _ => Make(name, type));
        return known.Name == name ? known : Make(name, type);
    }

    public override Expr Expand(Expr[] arguments, StaticContext context)
    {
        if (type is RecordType record)
        {
            Expr[] entries =
                [.. arguments.Select((value, i) => new MapEntryExpr(new LiteralExpr(record.Fields[i].Name), value))];
            return Coercions.To(new MapExpr(entries), record.One, $"the result of {name}()");
        }

        // The cast atomizes and counts for itself, and can do so without making a string of a node.
        return new CastExpr(
            arguments[0] is CoerceExpr { IsCompatible: false } coercion ? coercion.Operands[0] : arguments[0],
            type.Optional,
            context);
    }

    public override Evaluator Build(CallExpr call, EvaluatorFactory factory) =>
        throw new System.Diagnostics.UnreachableException("A constructor is always expanded");

    private static ConstructorFunction Make(QName name, ItemType type)
    {
        if (type is RecordType record)
            return new(name, type, Array.ConvertAll(record.Fields, ParameterFor));
        var value = new Parameter(QName.Of("value"), AtomicType.AnyAtomic.Optional, _ => new ContextValueExpr());
        return new(name, type, [value]);
    }

    private static Parameter ParameterFor(RecordField field) =>
        new(QName.Of(field.Name), field.Type, field.Type.AllowsEmpty ? _ => LiteralExpr.Empty() : null);
}
