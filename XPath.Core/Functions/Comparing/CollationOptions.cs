using XPath.Core.Evaluation.Calls;
using XPath.Core.Evaluation.Values;
using XPath.Core.Text.Collations;

namespace XPath.Core.Functions.Comparing;

/// <summary>Collations that are named within an argument, as an option or a field.</summary>
internal static class CollationOptions
{
    /// <summary>Compares with the collation that has a URI, or for no item with the default one.</summary>
    public static AtomicComparer ComparerFor(this Call call, Item uri)
    {
        Collation? collation = uri.IsAbsent ? call.Static.DefaultCollation : call.Static.FindCollation(uri.AsString);
        if (collation is null)
            throw ErrorCode.FOCH0002.Error($"There is no collation with the URI \"{uri.AsString}\"");
        return new AtomicComparer(collation, call.Run.Timezone, call.Static.KeepsEarlierResults);
    }
}
