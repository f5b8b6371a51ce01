using XPath.Core.Model.Collections;

namespace XPath.Core.Types;

/// <summary>A type of function items, and the signature of one (XPath 4.0 §3.2.8.1).</summary>
internal sealed class FunctionType(SequenceType[] parameters, SequenceType result) : ItemType
{
    private static readonly Role ResultRole = new("the result of the function");

    private (Coercion Coercion, Role Role)[]? _argumentRules;
    private Coercion? _resultRule;

    /// <summary><c>fn(*)</c>, whose parameters and result mean nothing.</summary>
    public static new FunctionType Any { get; } = new([], SequenceType.Any);

    public SequenceType[] Parameters { get; } = parameters;

    public SequenceType Result { get; } = result;

    /// <summary>A map or an array takes one argument.</summary>
    public override ItemFamilies Families =>
        this == Any || Parameters.Length == 1 ? ItemFamilies.AnyFunction : ItemFamilies.Function;

    public override bool Matches(Item item) => item.IsFunction && (this == Any || item.Reference switch
    {
        MapItem map => TakesOnly(AtomicType.AnyAtomic) && Result.AllowsEmpty
            && new MapType(AtomicType.AnyAtomic, Result).Matches(map),
        ArrayItem array => TakesOnly(AtomicType.Integer) && new ArrayType(Result).Matches(array),
        _ => Subtyping.IsSubtype(item.AsFunction.Signature, this),
    });

    /// <summary>Whether there is one parameter, which allows nothing but single items of a type.</summary>
    public bool TakesOnly(ItemType type) => Parameters is [var only] && Subtyping.IsSubtype(only, type.One);

    /// <summary>The arguments with the types of the parameters. They are copied only if one of them changes.</summary>
    public ReadOnlySpan<Sequence> CoerceArguments(ReadOnlySpan<Sequence> arguments)
    {
        (Coercion Coercion, Role Role)[] rules = _argumentRules ??= ArgumentRules();
        Sequence[]? changed = null;
        for (int i = 0; i < rules.Length; i++)
        {
            Sequence coerced = rules[i].Coercion.Apply(arguments[i], rules[i].Role);
            if (!coerced.Only.IsSame(arguments[i].Only))
                (changed ??= arguments.ToArray())[i] = coerced;
        }
        return changed is null ? arguments : changed;
    }

    public Sequence CoerceResult(Sequence value) => (_resultRule ??= Coercion.To(Result)).Apply(value, ResultRole);

    public override string ToString() =>
        this == Any ? "fn(*)" : TypeText.Of(() => $"fn({string.Join(", ", Parameters)}) as {Result}");

    private (Coercion, Role)[] ArgumentRules()
    {
        var rules = new (Coercion, Role)[Parameters.Length];
        for (int i = 0; i < rules.Length; i++)
            rules[i] = (Coercion.To(Parameters[i]), new Role($"argument {i + 1} of the function"));
        return rules;
    }
}
