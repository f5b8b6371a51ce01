using Xslt.Compiler.State;

namespace Xslt.Compiler.Checks;

/// <summary>
/// Reads <c>&lt;?xslt40 no-warn NAME...?&gt;</c> and <c>&lt;?xslt40 warn-as-error NAME...?&gt;</c>, which hold for
/// the next element. Unlike an attribute, an instruction needs no namespace that would get into the result.
/// </summary>
internal static class WarningInstructions
{
    private const string Target = "xslt40";

    public static void Read(Node module, Compilation compilation)
    {
        int code = NodeCode.Of(NodeKind.ProcessingInstruction, QName.Of(Target));
        Tree tree = module.Tree;
        for (int at = -1; (at = Array.IndexOf(tree.Codes, code, at + 1, tree.Count - at - 1)) >= 0;)
        {
            // An instruction has no place of its own in the tree.
            var instruction = new Node(tree, at);
            Node element = FirstElement(instruction.Along(Axis.FollowingSibling));
            Location? place = element.Exists ? element.Location : instruction.NearestLocation ?? module.Location;
            compilation.Attempt(() => Apply(instruction, element, compilation.Warnings), place);
            compilation.FindSlips();
        }
    }

    private static void Apply(Node instruction, Node element, WarningPolicy policy)
    {
        string[] words = XmlCharacters.Tokens(instruction.StringValue.Replace(',', ' '));
        if (words is not ["no-warn" or "warn-as-error", _, ..])
            throw Refuse($"Expected <?{Target} no-warn NAME...?> or <?{Target} warn-as-error NAME...?>");
        if (!element.Exists)
            throw Refuse($"<?{Target} {instruction.Text}?> holds for the next element, but none follows it");
        Node next = FirstElement(element.Along(Axis.Following), orText: true);
        Location? start = element.Location, end = next.Exists ? next.Location : null;
        var region = new Region(start?.Module, element.Parent.Kind == NodeKind.Document ? null : start, end);
        WarningLevel level = words[0] == "no-warn" ? WarningLevel.Ignore : WarningLevel.Error;
        foreach (string name in words[1..])
            policy.Set(WarningNames.Parse(name, Refuse), level, region);
    }

    private static ProcessingException Refuse(string message) => ErrorCode.XTSE0020.Error(message);

    private static Node FirstElement(AxisCursor nodes, bool orText = false)
    {
        foreach (Node node in nodes)
        {
            if (node.Kind == NodeKind.Element || (orText && node is { Kind: NodeKind.Text, Location: not null }))
                return node;
        }
        return Node.None;
    }
}
