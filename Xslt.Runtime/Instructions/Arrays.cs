using System.Runtime.InteropServices;
using XPath.Core.Model.Collections;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Instructions;

/// <summary><c>xsl:array</c> without <c>for-each</c> (XSLT 4.0 §22.1): a member for each item.</summary>
internal sealed class ArrayOfItems(Evaluator content) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        var members = new Members();
        content.Feed(context, members);
        return ArrayItem.Of(CollectionsMarshal.AsSpan(members.All));
    }

    private sealed class Members : ItemSink
    {
        public List<Sequence> All { get; } = [];

        public override bool Accept(Item item)
        {
            All.Add(item.Kind == ItemKind.JNode ? item.AsJNode.Value : item);
            return true;
        }
    }
}

/// <summary><c>xsl:array</c> with <c>for-each</c>: a member for each evaluation of the content.</summary>
internal sealed class ArrayForEach(Evaluator select, Evaluator content) : Evaluator
{
    public override Sequence Evaluate(in Context context)
    {
        if (select is Pipelined stream)
            return EvaluateEach(stream, context);
        Sequence items = select.Evaluate(context);
        var members = new Sequence[Capacity.ReserveItems(items.Count)];
        Context inner = context.WithScope(context.Xslt.WithoutRule);
        for (int i = 0; i < members.Length; i++)
        {
            RunGuard.Check();
            members[i] = MemberOf(content.Evaluate(inner.WithFocus(items[i], i + 1, members.Length)));
        }

        return ArrayItem.Of(members);
    }

    private ArrayItem EvaluateEach(Pipelined stream, in Context context)
    {
        List<Sequence> members = [];
        XsltScope scope = context.Xslt.WithoutRule;
        stream.Each(context, (in focus) =>
        {
            members.Add(MemberOf(content.Evaluate(focus.WithScope(scope))));
            return true;
        });
        return ArrayItem.Of(CollectionsMarshal.AsSpan(members));
    }

    private Sequence MemberOf(Sequence value)
    {
        if (value.Only.Kind == ItemKind.JNode)
            return value.Only.AsJNode.Value;
        return ArrayMember.HasJNode(value)
            ? throw ErrorCode.XTTE4060.Error("A member is given as a JNode together with other items", Location)
            : value;
    }
}

/// <summary><c>xsl:array-member</c>: a parentless JNode that holds a value, in which no JNode is left.</summary>
internal sealed class ArrayMember(Evaluator content) : Evaluator
{
    public static bool HasJNode(Sequence value)
    {
        foreach (Item item in value.IsRange ? [] : value.AsSpan())
        {
            if (item.Kind == ItemKind.JNode)
                return true;
        }

        return false;
    }

    public override Sequence Evaluate(in Context context) => JNode.Root(Unwrap(content.Evaluate(context)));

    private static Sequence Unwrap(Sequence value)
    {
        if (!HasJNode(value))
            return value;

        RunGuard.Descend();
        ItemList items = ItemList.Rent();
        foreach (Item item in value)
            items.AddRange(item.Kind == ItemKind.JNode ? Unwrap(item.AsJNode.Value) : item);
        return items.Finish();
    }
}
