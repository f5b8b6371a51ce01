namespace XPath.Core.Types.Coercing;

/// <summary>A function under another signature, which may have more parameters (XPath 4.0 §3.4.4).</summary>
internal sealed class CoercedFunction : FunctionItem
{
    private readonly int _suppliedArity;

    private CoercedFunction(FunctionItem supplied, FunctionType signature)
        : base(ItemKind.Function) => (Supplied, Signature, _suppliedArity) = (supplied, signature, supplied.Arity);

    /// <summary>The function that was coerced.</summary>
    public FunctionItem Supplied { get; }

    public override QName? Name => Supplied.Name;

    public override FunctionType Signature { get; }

    /// <summary>
    /// A function that already has the signature checks all that a wrapper would. Leaving it alone keeps one that is
    /// handed down a recursion from gaining a wrapper at each level.
    /// </summary>
    public static Refusal? Convert(FunctionItem function, FunctionType type, out Sequence result)
    {
        result = function;
        if (function.Arity > type.Parameters.Length || IsHopeless(function.Signature, type))
            return new Refusal(result);
        if (function.Kind != ItemKind.Function || !Subtyping.AreEquivalent(function.Signature, type))
            result = new CoercedFunction(function, type);
        return null;
    }

    public override Sequence Call(params ReadOnlySpan<Sequence> arguments)
    {
        if (Supplied is CoercedFunction)
            StackGuard.Check();
        return Signature.CoerceResult(Supplied.Call(Signature.CoerceArguments(arguments)[.._suppliedArity]));
    }

    /// <summary>Rule 3, for atomic types that no coercion can bridge. Any other mismatch shows in the call.</summary>
    private static bool IsHopeless(FunctionType supplied, FunctionType required)
    {
        for (int i = 0; i < supplied.Parameters.Length; i++)
        {
            if (AreDisjoint(required.Parameters[i].Item, supplied.Parameters[i].Item))
                return true;
        }
        return AreDisjoint(supplied.Result.Item, required.Result.Item);
    }

    private static bool AreDisjoint(ItemType from, ItemType to)
    {
        ItemFamilies given = from.Families;
        if (!from.IsAtomic || !to.IsAtomic || given == 0 || to.Families == 0 || given.HasFlag(ItemFamilies.Untyped))
            return false;
        ItemFamilies reached = given
            | ((given & ItemFamilies.Numeric) != 0 ? ItemFamilies.Numeric : 0)
            | ((given & ItemFamilies.StringLike) != 0 ? ItemFamilies.StringLike : 0);
        return (reached & to.Families) == 0;
    }
}
