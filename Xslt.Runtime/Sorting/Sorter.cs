using XPath.Core.Functions.Comparing;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Sorting;

/// <summary>Sorts by the <c>xsl:sort</c> children of an instruction (XSLT 4.0 §13). It is always stable.</summary>
internal sealed class Sorter(SortKey[] keys)
{
    /// <summary>The indexes of some items in sorted order.</summary>
    /// <param name="context">That of the sorting instruction.</param>
    /// <param name="items">Each is the focus for its keys.</param>
    /// <param name="scopeOf">Gives the scope for the keys of the item at an index, where each has its own.</param>
    public int[] Order(in Context context, Sequence items, Func<XsltScope, int, XsltScope>? scopeOf = null)
    {
        int size = Capacity.ReserveItems(items.Count);
        XsltScope scope = context.Xslt with { Rule = null, IsTemporary = true };
        var columns = new (SortColumn Column, bool IsDescending)[keys.Length];
        for (int k = 0; k < keys.Length; k++)
        {
            SortOrder order = keys[k].OrderIn(context);
            var values = new Sequence[size];
            for (int i = 0; i < size; i++)
            {
                RunGuard.Check();
                Context focus = context.WithFocus(items[i], i + 1, size).WithScope(scopeOf?.Invoke(scope, i) ?? scope);
                values[i] = keys[k].ValueIn(focus, order.DataType);
            }

            columns[k] = (SortColumn.Of(values, order, context.Run, keys[k]), order.IsDescending);
        }

        return StableSort.Order(size, new ByColumns(columns).Compare);
    }

    private sealed class ByColumns((SortColumn Column, bool IsDescending)[] columns)
    {
        public int Compare(int first, int second)
        {
            RunGuard.Check();
            foreach ((SortColumn column, bool isDescending) in columns)
            {
                if (column.Compare(first, second) is not 0 and var order)
                    return isDescending ? -order : order;
            }

            return 0;
        }
    }
}

/// <summary>The items of an expression in sorted order.</summary>
internal sealed class Sorted(Evaluator select, Sorter sorter) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        Sequence items = select.Evaluate(context);
        int[] order = sorter.Order(context, items);
        return Sequence.Adopt(Array.ConvertAll(order, index => items[index]), order.Length);
    }
}
