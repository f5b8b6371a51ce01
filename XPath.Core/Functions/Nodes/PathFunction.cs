using XPath.Core.Functions.Library;
using XPath.Core.Model.Collections;
using XPath.Core.Trees;

namespace XPath.Core.Functions.Nodes;

/// <summary><c>fn:path</c> (F&amp;O 4.0 §12.2.9).</summary>
internal sealed class PathFunction(Options options, Evaluation.Run run)
{
    private static readonly OptionSet Declared = new(
        "fn:path",
        "origin as gnode()?",
        "lexical as xs:boolean",
        "namespaces as map((xs:NCName | enum('')), xs:anyURI)?",
        "indexes as xs:boolean");

    private readonly Item _origin = options["origin"].Only;
    private readonly bool _isLexical = options.Boolean("lexical");
    private readonly bool _hasIndexes = options.Boolean("indexes", true);
    private readonly MapItem? _namespaces = options["namespaces"] is { IsEmpty: false } map ? map.Only.AsMap : null;

    public static void Declare(FunctionLibrary library) => library.Add(
        "fn:path($node as gnode()? := ., $options as map(*)? := {} (:default-on-empty:)) as xs:string?",
        call => call.Item(0) is { IsPresent: true } node
            ? new PathFunction(Declared.Read(call.Map(1)), call.Run).Of(node)
            : null);

    private static Item ParentOf(Item node) => node.IsNode ? node.AsNode.Parent : node.AsJNode.Parent;

    private static string StepTo(JNode node) => node.Key switch
    {
        { IsStringLike: true, AsString: var key } =>
            XmlCharacters.IsNCName(key) ? key : $"\"{key.Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
        { IsNumeric: true } key => key.StringValue,
        { Kind: ItemKind.QName } key => $"#{key.AsQName.Expanded}",
        { Kind: ItemKind.Boolean } key => $"{key.StringValue}()",
        var key => $"child::{{{key.Type}(\"{key.StringValue}\")}}",
    };

    private string Of(Item node)
    {
        var steps = new Stack<string>();
        for (; ParentOf(node) is { IsPresent: true } parent; node = parent)
        {
            steps.Push(node.IsNode ? StepTo(node.AsNode) : StepTo(node.AsJNode));
            if (_origin.IsPresent && DocumentOrder.Compare(parent, _origin) == 0)
                return string.Join('/', steps);
        }
        if (_origin.IsPresent)
            throw ErrorCode.FOPA0001.Error("The option 'origin' of fn:path() is not an ancestor of the node");
        bool isDocument = !node.IsNode || node.AsNode.Kind == NodeKind.Document;
        return isDocument ? "/" + string.Join('/', steps) : string.Join('/', steps.Prepend(CallOf("root")));
    }

    private string StepTo(Node node) => node.Kind switch
    {
        NodeKind.Element => NameOf(node.Name!, isAttribute: false) + IndexOf(node),
        NodeKind.Attribute => "@" + NameOf(node.Name!, isAttribute: true),
        NodeKind.Text => "text()" + IndexOf(node),
        NodeKind.Comment => "comment()" + IndexOf(node),
        NodeKind.ProcessingInstruction => $"processing-instruction({node.Name}){IndexOf(node)}",
        _ => node.Name is { } prefix ? $"namespace::{prefix}" : $"namespace::*[{CallOf("local-name")}=\"\"]",
    };

    private string CallOf(string function) =>
        NameOf(QName.Of("fn", Namespaces.Functions, function), isAttribute: false) + "()";

    private string NameOf(QName name, bool isAttribute)
    {
        if (_isLexical || (isAttribute && name.Namespace.Length == 0))
            return name.Lexical;
        if (_namespaces is null)
            return name.Expanded;
        foreach ((Item prefix, Sequence uri) in _namespaces)
        {
            if (prefix.AsString.Length > 0 && uri.Only.AsString == name.Namespace)
                return $"{prefix.AsString}:{name.Local}";
        }
        return !isAttribute && _namespaces[""].Only.StringValue == name.Namespace ? name.Local : name.Expanded;
    }

    private string IndexOf(Node node) => _hasIndexes ? $"[{run.StateOf<RecentPositions>(Declared).Of(node)}]" : "";

    /// <summary>Paths are mostly wanted in document order, so a count stops at a sibling counted lately.</summary>
    private sealed class RecentPositions
    {
        private const int Size = 256;

        private readonly (Node Node, int Position)[] _recent = new (Node, int)[Size];

        public int Of(Node node)
        {
            RunGuard.Check();
            int place = HashCode.Combine(node.Parent.Index, node.Code) & (Size - 1);
            ref (Node Node, int Position) recent = ref _recent[place];
            Node known = recent.Node.Exists && recent.Node.Code == node.Code ? recent.Node : Node.None;
            int position = 0, index = node.Index;
            for (; index >= 0 && new Node(node.Tree, index) != known; index = node.Tree.PreviousSibling(index))
                position += node.Tree.Codes[index] == node.Code ? 1 : 0;
            recent = (node, position + (index >= 0 ? recent.Position : 0));
            return recent.Position;
        }
    }
}
