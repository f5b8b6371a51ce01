using XPath.Core.Evaluation.Sequences;
using XPath.Core.Evaluation.Values;
using XPath.Core.Model.Collections;
using XPath.Core.Syntax;
using XPath.Core.Text.Collations;
using XPath.Core.Trees;

namespace XPath.Core.Evaluation.Calls;

/// <summary>
/// What the body of a built-in function sees. Every parameter has an argument, with its default filled in and coerced
/// to the declared type. An argument is evaluated when the body asks for it, through the entry point that the body
/// wants, so ask for each only once.
/// </summary>
internal readonly ref struct Call(ref readonly Context context, CallSite site)
{
    public readonly ref readonly Context Context = ref context;

    public CallSite Site { get; } = site;

    public Run Run => Context.Run;

    /// <summary>The static context of the call.</summary>
    public StaticContext Static => Site.Static;

    public Sequence Value(int index) => Site.Arguments[index].Evaluate(Context);

    /// <summary>The first or only item, or none.</summary>
    public Item Item(int index) => Site.Arguments[index].First(Context);

    /// <summary>Gives the items to a sink as they are found. False if the sink stopped it.</summary>
    public bool Feed(int index, ItemSink sink) => Site.Arguments[index].Feed(Context, sink);

    /// <summary>The effective boolean value.</summary>
    public bool Boolean(int index) => Site.Arguments[index].Test(Context);

    /// <summary>The string value, which is empty for no item. A node's text is not copied.</summary>
    public ReadOnlySpan<char> Text(int index) => Site.Texts[index].Text(Context);

    /// <summary>The string value, which is empty for no item.</summary>
    public string String(int index) => Item(index).StringValue;

    public string? OptionalString(int index) => Item(index) is { IsPresent: true } item ? item.StringValue : null;

    /// <summary>An integer that is not optional, or the nearest <see cref="long"/> to it.</summary>
    public long Long(int index) => Item(index).AsClampedLong;

    /// <summary>A number that is not optional.</summary>
    public long? OptionalLong(int index) => Item(index) is { IsPresent: true } item ? item.AsClampedLong : null;

    public double Double(int index) => Item(index).ToDouble();

    /// <summary>An XNode, or <see cref="Trees.Node.None"/>.</summary>
    public Node Node(int index) => Item(index) is { IsNode: true } node ? node.AsNode : Trees.Node.None;

    /// <summary>A map, or the empty map for no item.</summary>
    public MapItem Map(int index) => Item(index) is { IsPresent: true } map ? map.AsMap : MapItem.Empty;

    public ArrayItem Array(int index) => Item(index).AsArray;

    public FunctionItem Function(int index) => Item(index).AsFunction;

    /// <summary>The collation that an argument names (F&amp;O 4.0 §5.3.7).</summary>
    public Collation Collation(int index) => Site.Collation ?? Site.FindCollation(index, OptionalString(index));

    /// <summary>Compares atomic items with the collation that an argument names.</summary>
    public AtomicComparer Comparer(int index) => new(Collation(index), Run.Timezone, Static.KeepsEarlierResults);

    /// <summary>
    /// The argument before its coercion, for a body that can use nodes without atomizing them. That body must then
    /// atomize the other items and check their types itself.
    /// </summary>
    public Evaluator Uncoerced(int index) =>
        Site.Arguments[index] is Coercer { IsCompatible: false } coercer ? coercer.Operand : Site.Arguments[index];

    /// <summary>
    /// Makes something from some arguments, such as a parsed picture. If those are constant it is made once and kept
    /// for all runs, so it must be immutable. A call site keeps one such thing.
    /// </summary>
    public T Prepare<T>(Preparation<T> make, params scoped ReadOnlySpan<int> arguments)
        where T : class
    {
        if (Site.Prepared is T kept)
            return kept;
        T made = make(this);
        foreach (int argument in arguments)
        {
            if (Site.Arguments[argument] is not Constant)
                return made;
        }
        Site.Prepared = made;
        return made;
    }
}

internal delegate T Preparation<out T>(Call call);

/// <summary>The body of a function that returns its value.</summary>
internal delegate Sequence ValueBody(Call call);

/// <summary>The body of a function that returns one <c>xs:boolean</c>.</summary>
internal delegate bool BooleanBody(Call call);

/// <summary>The body of a function that returns one <c>xs:string</c>, which may be a slice of an argument.</summary>
internal delegate ReadOnlySpan<char> TextBody(Call call);

/// <summary>The body of a function that finds its items one by one. False if the sink stopped it.</summary>
internal delegate bool FeedBody(Call call, ItemSink sink);

/// <summary>For a function that is as common and as small as an operator: makes an evaluator of its own.</summary>
internal delegate Evaluator EvaluatorBody(CallSite site);
