using System.Runtime.CompilerServices;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Xml;

/// <summary>
/// The parser's inner loop, for the tags and the text that make up nearly all of a document, on their way to a tree.
/// It stops before anything else, be it a reference, a comment, an error in an end tag or the end of the window, and
/// leaves that to the <see cref="XmlParser"/>. It serves where no DTD declares elements and no places are kept.
/// </summary>
internal static class PlainContent
{
    /// <summary>Reads on from the position, and gives the number of elements that are then open.</summary>
    /// <param name="input">The document entity.</param>
    /// <param name="stop">No tag that starts here or later is read.</param>
    /// <param name="tags">Reads a start tag that has more than a name.</param>
    /// <param name="tree">Takes the nodes.</param>
    /// <param name="open">The innermost open element, which it never closes, and room for those that it opens.</param>
    /// <param name="depth">The number of open elements.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Read(XmlInput input, int stop, StartTag tags, TreeBuilder tree, Span<OpenElement> open, int depth)
    {
        char[] buffer = input.Buffer;
        int position = input.Position, inner = 0;
        TagName previous = open[0].Name;
        tree.ReserveText(input.End - position + Scan.Padding);
        while (true)
        {
            if (buffer[position] != '<')
            {
                int length = Scan.CopyText(buffer, position, tree.RoomForText);
                if (length == 0)
                    break;
                tree.TakeText(length);
                if (buffer[position += length] != '<')
                    break;
            }

            if (position >= stop)
                break;
            if (buffer[position + 1] == '/')
            {
                if (inner == 0 || EndOfTag(buffer, position + 2, open[inner].Name) is not (>= 0 and int after))
                    break;
                position = after;
                tree.EndElement();
                inner--;
                continue;
            }

            if (inner + 1 == open.Length || buffer[position + 1] is '!' or '?'
                || tags.Names.FindAfter(previous, buffer, position + 1) is not { } name)
            {
                break;
            }

            int end = position + 1 + name.Length;
            previous = name;
            NamespaceScope scope = open[inner].Scope;
            ref OpenElement element = ref open[++inner];
            if (buffer[end] == '>' && name.AsElement(scope) is { } resolved)
            {
                tree.StartElement(resolved, scope);
                (element.Name, position) = (name, end + 1);

                // To compare a reference is cheaper than to store one.
                if (element.Scope != scope)
                    element.Scope = scope;
                continue;
            }

            input.Position = position;
            element = tags.ReadRest(input, name, end, scope, depth + inner - 1);
            position = input.Position;
            if (tags.IsEmpty)
            {
                tree.EndElement();
                inner--;
            }
        }

        input.Position = position;
        return depth + inner;
    }

    /// <summary>The position after an end tag that has just a name, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfTag(char[] buffer, int start, TagName name) =>
        name.IsAt(buffer, start) && buffer[start + name.Length] == '>' ? start + name.Length + 1 : -1;
}
