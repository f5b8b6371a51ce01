using XPath.Core.Model.Collections;
using XPath.Core.Types;

namespace XPath.Core.Functions.Maps;

/// <summary>What becomes of entries that have the same key (F&amp;O 4.0 §14.4.1).</summary>
internal sealed class DuplicatePolicy
{
    private static readonly Role OptionRole = new("the option \"duplicates\"");

    private static readonly Coercion ToCombiner =
        Coercion.To(new FunctionType([SequenceType.Any, SequenceType.Any], SequenceType.Any).One);

    private readonly Combiner _combine;

    private DuplicatePolicy(Combiner combine) => _combine = combine;

    private delegate Sequence Combiner(Item key, Sequence earlier, Sequence later);

    public static DuplicatePolicy UseFirst { get; } = new((_, earlier, _) => earlier);

    public static DuplicatePolicy UseLast { get; } = new((_, _, later) => later);

    public static DuplicatePolicy Combine { get; } = new((_, earlier, later) => earlier.Concat(later));

    public static DuplicatePolicy Reject { get; } = new((key, _, _) =>
        throw ErrorCode.FOJS0003.Error($"Two entries have {key} as their key, and duplicates are rejected"));

    /// <summary>The policy for a keyword or a function.</summary>
    public static DuplicatePolicy From(Item option)
    {
        if (option.IsFunction && option.Kind != ItemKind.Array)
        {
            FunctionItem function = ToCombiner.Apply(option, OptionRole).Only.AsFunction;
            return new((_, earlier, later) => function.Call(earlier, later));
        }
        Item keyword = Atomization.AtomizeOptional(option);
        return (keyword.IsStringLike ? keyword.AsString : null) switch
        {
            "use-first" or "use-any" => UseFirst,
            "use-last" => UseLast,
            "combine" => Combine,
            "reject" => Reject,
            _ => throw ErrorCode.XPTY0004.Error(
                "Expected a function or one of \"reject\", \"use-first\", \"use-last\", \"use-any\" and \"combine\" "
                + $"for {OptionRole.Description}, but found {option}"),
        };
    }

    public void Add(MapBuilder map, Item key, Sequence value)
    {
        if (!map.TryAdd(key, value) && map.TryGet(key, out Sequence earlier))
            map.Set(key, _combine(key, earlier, value));
    }

    /// <summary>The map with one more entry, or with that entry combined with the one it has for the key.</summary>
    public MapItem Put(MapItem map, Item key, Sequence value) =>
        map.Put(key, map.TryGet(key, out Sequence earlier) ? _combine(key, earlier, value) : value);
}
