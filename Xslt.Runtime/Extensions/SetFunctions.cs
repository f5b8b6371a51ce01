using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;

namespace Xslt.Runtime.Extensions;

/// <summary>EXSLT Sets.</summary>
internal static class SetFunctions
{
    private const string TwoSets = "$nodes as node()*, $others as node()*";

    public static void Declare(FunctionLibrary library)
    {
        library.Add($"set:difference({TwoSets}) as node()*", call => Filter(call, keepsShared: false));
        library.Add($"set:intersection({TwoSets}) as node()*", call => Filter(call, keepsShared: true));
        library.AddBoolean($"set:has-same-node({TwoSets}) as xs:boolean", call => !Filter(call, true).IsEmpty);
        library.Add(
            "set:distinct($nodes as node()*) as node()*",
            call => [.. call.NodeSet(0).ToArray().DistinctBy(node => node.StringValue)]);
        library.Add($"set:leading({TwoSets}) as node()*", call => Beside(call, isBefore: true));
        library.Add($"set:trailing({TwoSets}) as node()*", call => Beside(call, isBefore: false));
    }

    /// <summary>An argument as XPath 1.0 has it: in document order, without duplicates.</summary>
    public static Sequence NodeSet(this Call call, int index) => DocumentOrder.Sort(call.Value(index));

    private static Sequence Filter(Call call, bool keepsShared) =>
        DocumentOrder.Merge(call.NodeSet(0), call.NodeSet(1), !keepsShared, keepsShared, keepsRight: false);

    /// <summary>The nodes on one side of the first of the others, which must be among them.</summary>
    private static Sequence Beside(Call call, bool isBefore)
    {
        Sequence nodes = call.NodeSet(0);
        if (call.NodeSet(1).First is not { IsPresent: true } boundary)
            return nodes;
        int index = Array.FindIndex(nodes.ToArray(), node => node.IsSame(boundary));
        return index < 0 ? Sequence.Empty : isBefore ? nodes.Slice(0, index) : nodes.Slice(index + 1);
    }
}
