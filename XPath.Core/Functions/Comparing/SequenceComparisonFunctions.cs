using Microsoft.Extensions.Logging;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Values;
using XPath.Core.Functions.HigherOrder;
using XPath.Core.Functions.Library;
using XPath.Core.Text;

namespace XPath.Core.Functions.Comparing;

/// <summary>The functions of F&amp;O 4.0 §2.2 that compare whole sequences.</summary>
internal static class SequenceComparisonFunctions
{
    private static readonly OptionSet DeepEqualOptions = new(
        "deep-equal",
        "base-uri as xs:boolean", "collation as xs:string?", "comments as xs:boolean", "debug as xs:boolean",
        "id-property as xs:boolean", "idrefs-property as xs:boolean", "ignore-empty-entries as xs:boolean",
        "in-scope-namespaces as xs:boolean", "items-equal as fn(item(), item()) as xs:boolean?",
        "map-order as xs:boolean", "namespace-prefixes as xs:boolean", "nilled-property as xs:boolean",
        "normalization-form as xs:string", "ordered as xs:boolean", "processing-instructions as xs:boolean",
        "timezones as xs:boolean", "type-annotations as xs:boolean", "type-variety as xs:boolean",
        "typed-values as xs:boolean", "unordered-elements as xs:QName*",
        "whitespace as enum('preserve', 'strip', 'normalize')");

    public static void Declare(FunctionLibrary library)
    {
        library.AddBoolean(
            """
            fn:deep-equal($input1 as item()*, $input2 as item()*,
                $options as (xs:string | map(*))? := {} (:default-on-empty:)) as xs:boolean
            """,
            DeepEqual).Absorbs();
        library.AddBoolean(
            """
            fn:contains-subsequence($input as item()*, $subsequence as item()*,
                $compare as (fn($item1 as item(), $item2 as item()) as xs:boolean?)?
                := fn:deep-equal#2 (:default-on-empty:)) as xs:boolean
            """,
            ContainsSubsequence,
            Callbacks.Effects);
        library.AddBoolean(
            """
            fn:starts-with-subsequence($input as item()*, $subsequence as item()*,
                $compare as (fn($item1 as item(), $item2 as item()) as xs:boolean?)?
                := fn:deep-equal#2 (:default-on-empty:)) as xs:boolean
            """,
            call => IsAt(call.Value(0), 0, call.Value(1), call.Function(2)),
            Callbacks.Effects);
        library.AddBoolean(
            """
            fn:ends-with-subsequence($input as item()*, $subsequence as item()*,
                $compare as (fn($item1 as item(), $item2 as item()) as xs:boolean?)?
                := fn:deep-equal#2 (:default-on-empty:)) as xs:boolean
            """,
            EndsWithSubsequence,
            Callbacks.Effects);
    }

    private static bool DeepEqual(Call call)
    {
        Sequence left = call.Value(0), right = call.Value(1);
        Item third = call.Item(2);
        if (third.IsAtomic || third.AsMap.Count == 0)
        {
            var plain = new DeepEquality(call.ComparerFor(third.IsAtomic ? third : Item.Absent))
            {
                Children = new() { KeepsTextApart = call.Static.KeepsEarlierResults },
            };
            return plain.AreEqual(left, right);
        }
        Options options = DeepEqualOptions.Read(third.AsMap);
        DeepEquality equality = EqualityFor(call.ComparerFor(options["collation"].Only), options, call.Run.Logger);
        return options.Boolean("ordered", true)
            ? equality.AreEqual(left, right)
            : equality.AreEqualInAnyOrder(left, right);
    }

    private static DeepEquality EqualityFor(AtomicComparer comparer, Options options, ILogger? logger) => new(comparer)
    {
        BaseUri = options.Boolean("base-uri"),
        IdProperty = options.Boolean("id-property"),
        IdrefsProperty = options.Boolean("idrefs-property"),
        IgnoreEmptyEntries = options.Boolean("ignore-empty-entries"),
        InScopeNamespaces = options.Boolean("in-scope-namespaces"),
        ItemsEqual = options["items-equal"].Only.Reference as FunctionItem,
        MapOrder = options.Boolean("map-order"),
        NamespacePrefixes = options.Boolean("namespace-prefixes"),
        Timezones = options.Boolean("timezones"),
        TypeAnnotations = options.Boolean("type-annotations"),
        NilledProperty = options.Boolean("nilled-property"),
        TypeVariety = options.Boolean("type-variety", fallback: true),
        TypedValues = options.Boolean("typed-values", fallback: true),
        UnorderedElements = Array.ConvertAll(options["unordered-elements"].ToArray(), name => name.AsQName),
        Children = new()
        {
            Comments = options.Boolean("comments"),
            ProcessingInstructions = options.Boolean("processing-instructions"),
            StripsWhitespace = options.String("whitespace") is "strip" or "normalize",
        },
        Normalize = NormalizerFor(options),
        OnDifference = options.Boolean("debug") && logger is not null ? Reporter(logger) : null,
    };

    private static Func<string, string>? NormalizerFor(Options options)
    {
        bool collapses = options.String("whitespace") == "normalize";
        string form = XmlCharacters.Trim(options.String("normalization-form") ?? "").ToUpperInvariant();
        if (form is not ("" or "NFC" or "NFD" or "NFKC" or "NFKD" or "FULLY-NORMALIZED"))
            throw ErrorCode.FOJS0005.Error($"There is no normalization form named {StringValues.Quote(form)}");
        return collapses || form.Length > 0
            ? text => UnicodeNormalization.Apply(collapses ? XmlCharacters.Collapse(text).ToString() : text, form)
            : null;
    }

    private static Action<Sequence, Sequence> Reporter(ILogger logger) =>
        (left, right) => Log.Trace(logger, $"deep-equal(): {left} differs from {right}");

    private static bool ContainsSubsequence(Call call)
    {
        Sequence input = call.Value(0), part = call.Value(1);
        FunctionItem compare = call.Function(2);
        for (long start = 0; start <= input.Count - part.Count; start++)
        {
            RunGuard.Check();
            if (IsAt(input, start, part, compare))
                return true;
        }
        return false;
    }

    private static bool EndsWithSubsequence(Call call)
    {
        Sequence input = call.Value(0), part = call.Value(1);
        return IsAt(input, input.Count - part.Count, part, call.Function(2));
    }

    private static bool IsAt(Sequence input, long start, Sequence part, FunctionItem compare)
    {
        bool matches = start >= 0 && part.Count <= input.Count - start;
        for (long i = 0; matches && i < part.Count; i++)
            matches = compare.Holds(input[start + i], part[i]);
        return matches;
    }
}
