using XPath.Core.Evaluation.Calls;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions.HigherOrder;

/// <summary>What the functions that call a supplied function have in common.</summary>
internal static class Callbacks
{
    /// <summary>Nothing is known of a supplied function, so it may make nodes or have effects.</summary>
    public const Dependencies Effects = Dependencies.NewIdentity | Dependencies.SideEffects;

    /// <summary>Calls a function that returns <c>xs:boolean?</c>, where the empty sequence means false.</summary>
    public static bool Holds(this FunctionItem predicate, params ReadOnlySpan<Sequence> arguments) =>
        predicate.Call(arguments).Only.AsBoolean;

    /// <summary>
    /// Hands each item of the first argument and its position to a visitor, as they are found, until that returns
    /// false. The result is whether it never did.
    /// </summary>
    public static bool Visit(this Call call, Func<Item, long, bool> visitor) => call.Feed(0, new Numbering(visitor));

    private sealed class Numbering(Func<Item, long, bool> visitor) : ItemSink
    {
        private long _position;

        public override bool Accept(Item item) => visitor(item, ++_position);
    }
}
