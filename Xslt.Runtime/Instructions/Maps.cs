using XPath.Core.Evaluation.Constructors;
using XPath.Core.Functions.Maps;
using XPath.Core.Model.Collections;

namespace Xslt.Runtime.Instructions;

/// <summary><c>xsl:map</c> (XSLT 4.0 §21.1).</summary>
/// <param name="parts">The instructions of its content, or its <c>select</c>.</param>
/// <param name="duplicates">Gives a keyword or a function. Without it a duplicate key is an error.</param>
internal sealed class MapInstruction(Evaluator[] parts, Evaluator? duplicates) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        try
        {
            var merger = new Merger(duplicates is null ? null : DuplicatePolicy.From(duplicates.First(context)));
            foreach (Evaluator part in parts)
            {
                if (part is MapEntryConstructor single)
                    merger.Add(single.Entry(context));
                else
                    part.Feed(context, merger);
            }

            return merger.Map.Build();
        }
        catch (ProcessingException error) when (error.Locate(Location))
        {
            throw;
        }
    }

    private sealed class Merger(DuplicatePolicy? policy) : ItemSink
    {
        public MapBuilder Map { get; } = new();

        public override bool Accept(Item item)
        {
            if (item.Kind != ItemKind.Map)
                throw ErrorCode.XTTE3375.Error($"The content of xsl:map must be maps, but includes {item}");
            foreach (MapEntry entry in item.AsMap)
                Add(entry);
            return true;
        }

        public void Add(MapEntry entry)
        {
            if (policy is not null)
                policy.Add(Map, entry.Key, entry.Value);
            else if (!Map.TryAdd(entry.Key, entry.Value))
                throw ErrorCode.XTDE3365.Error($"Two entries have {entry.Key} as their key, and there is no @duplicates");
        }
    }
}

/// <summary>The key of <c>xsl:map-entry</c>, which is a string where the value given is untyped.</summary>
internal sealed class EntryKey(Evaluator key) : Evaluator
{
    public override Sequence Evaluate(in Context context) => Grouping.GroupingKey.Normalize(key.Evaluate(context));
}
