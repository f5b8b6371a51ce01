using System.Runtime.CompilerServices;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// The parser's inner loop, for the tags and the text that make up nearly all of a document, on their way to a tree.
/// It stops before any node that needs more, be it for an entity, a namespace declaration, a new name, an error or
/// the end of the window, and leaves that whole node to the <see cref="XmlParser"/>. It serves where no DTD declares
/// elements and no places are kept.
/// </summary>
/// <remarks>It checks no bounds in the window, as no step passes the U+0000 that ends it.</remarks>
internal sealed class PlainContent(NameCache names, TreeBuilder tree)
{
    private NamespaceScope? _scope;
    private int _treeNumber;

    /// <summary>Marks the <see cref="NodeLabel"/>s that were made for that scope and that tree.</summary>
    private long _stamp;

    /// <summary>Reads on from the position, and gives the number of elements that it leaves open.</summary>
    /// <param name="input">The document entity.</param>
    /// <param name="stop">No tag that starts here or later is read, nor the text before one.</param>
    /// <param name="open">The innermost open element, which it never closes, and room for those that it opens.</param>
    public int Read(XmlInput input, int stop, Span<OpenElement> open)
    {
        NamespaceScope scope = open[0].Scope;
        (char[] buffer, int position) = (input.Buffer, input.Position);
        if (position >= stop || (buffer[position] == '<' ? buffer[position + 1] is '!' or '/' : tree.IsInText)
            || tree.LastScope != scope)
        {
            return 0;
        }

        if (scope != _scope || tree.Finished != _treeNumber)
            (_scope, _treeNumber, _stamp) = (scope, tree.Finished, names.NewStamp());
        int opened = ReadNodes(input, ref buffer[stop], open);
        foreach (ref OpenElement element in open.Slice(1, opened))
            element = new OpenElement(names[element.Place]!, scope, HasElementContent: false);
        return opened;
    }

    private static ref char After(ref char start, int characters) => ref Unsafe.Add(ref start, (uint)characters);

    /// <summary>Of the elements that it opens it notes only the places of the names, as those are no references.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int ReadNodes(XmlInput input, ref char stop, Span<OpenElement> open)
    {
        ref char next = ref input.Buffer[input.Position];
        ref int guess = ref open[0].Name.NextChild;
        NodeAppender nodes = tree.Lend(input.End - input.Position + Scan.Padding);
        int depth = 0;
        while (nodes.HasRoom)
        {
            if (next != '<')
            {
                int length = Scan.CopyText(ref next, ref nodes.NextText);
                ref char end = ref After(ref next, length);
                while (end != '<' && Markup.PlainCharacterAt(ref end) is (var character, > 0 and var written))
                {
                    After(ref nodes.NextText, length++) = character;
                    int more = Scan.CopyText(ref After(ref end, written), ref After(ref nodes.NextText, length));
                    end = ref After(ref end, written + more);
                    length += more;
                }

                // After "<!" the text may go on, in a CDATA section.
                if (end != '<' || !Unsafe.IsAddressLessThan(ref end, ref stop) || After(ref end, 1) == '!')
                    break;
                if (tree.StripsSpace is null || !IsStripped(ref next, nodes.Parent))
                    nodes.AddText(length);
                next = ref end;
            }
            else if (!Unsafe.IsAddressLessThan(ref next, ref stop))
            {
                break;
            }

            if (After(ref next, 1) == '/')
            {
                if (depth == 0)
                    break;
                TagName ending = names[open[depth].Place]!;
                if (ending.Match(ref After(ref next, 2)) <= ending.Length)
                    break;
                nodes.EndElement();
                next = ref After(ref next, ending.Length + 3);
                guess = ref ending.NextSibling;
                depth--;
                continue;
            }

            TagName? name = names[guess];
            if (name is null || name.Match(ref After(ref next, 1)) is var matched && matched <= name.Length
                && (matched < name.Length || After(ref next, matched + 1) != ' '))
            {
                if ((name = names.FindKnown(ref After(ref next, 1), out guess)) is null)
                    break;
            }

            if (depth + 1 >= open.Length || (name.AsElementNode.Stamp != _stamp && !TryLabel(name, NodeKind.Element)))
                break;
            open[depth + 1].Place = guess;
            nodes.StartElement(name.AsElementNode.Code, name.AsElementNode.Name);
            ref char last = ref After(ref next, name.Length + 1);
            if (last != '>')
            {
                last = ref ReadAttributes(ref last, name, ref nodes);
                if (Unsafe.IsNullRef(ref last))
                {
                    nodes.DropElement();
                    break;
                }

                if (last == '/')
                {
                    nodes.EndElement();
                    next = ref After(ref last, 2);
                    guess = ref name.NextSibling;
                    continue;
                }
            }

            next = ref After(ref last, 1);
            guess = ref name.NextChild;
            depth++;
        }

        tree.TakeBack(nodes);
        input.Position = Scan.IndexOf(ref next, input.Buffer);
        return depth;
    }

    /// <summary>Gives the <c>&gt;</c> or <c>/&gt;</c> that ends the tag, or null if the tag is not plain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref char ReadAttributes(ref char end, TagName previous, scoped ref NodeAppender nodes)
    {
        while (nodes.HasRoom && nodes.Attributes < StartTag.MostComparedInPairs)
        {
            ref char start = ref Scan.Space(ref end);
            if (start == '>' || (start == '/' && After(ref start, 1) == '>'))
                return ref start;
            TagName? name = names[previous.NextAttribute];
            if (name is null || name.Match(ref start) != name.Length || After(ref start, name.Length) != '=')
            {
                name = names.FindKnown(ref start, out previous.NextAttribute);
                if (name is null || After(ref start, name.Length) != '=')
                    break;
            }

            ref char quote = ref After(ref start, name.Length + 1);
            if (Unsafe.AreSame(ref start, ref end) || quote is not ('"' or '\'')
                || (name.AsAttributeNode.Stamp != _stamp && !TryLabel(name, NodeKind.Attribute))
                || nodes.HasAttribute(name.AsAttributeNode.Code))
            {
                break;
            }

            int length = Scan.CopyAttributeValue(ref After(ref quote, 1), ref nodes.NextValue);
            if (After(ref quote, length + 1) != quote)
                break;
            nodes.AddAttribute(name.AsAttributeNode.Code, name.AsAttributeNode.Name, length);
            end = ref After(ref quote, length + 2);
            previous = name;
        }

        return ref Unsafe.NullRef<char>();
    }

    /// <summary>False if its prefix is not bound, or it is an attribute that means more than its value.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryLabel(TagName name, NodeKind kind)
    {
        bool isElement = kind == NodeKind.Element;
        QName? resolved = isElement ? name.AsElement(_scope!)
            : name.DeclaredPrefix is null && !name.IsXmlId ? name.AsAttribute(_scope!)
            : null;
        if (resolved is null || (!isElement && resolved == XmlNames.Space))
            return false;
        (isElement ? ref name.AsElementNode : ref name.AsAttributeNode) =
            new NodeLabel(_stamp, NodeCode.Of(kind, resolved), tree.IndexOf(resolved));
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool IsStripped(ref char text, int parent) => Scan.Space(ref text) == '<' && tree.StripsSpaceIn(parent);
}

/// <summary>The code of a name's nodes and its index among the names of a tree, for as long as a stamp holds.</summary>
internal readonly record struct NodeLabel(long Stamp, int Code, int Name);
