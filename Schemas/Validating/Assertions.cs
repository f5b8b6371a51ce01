using Xslt.Schemas.Components;
using Xslt.Schemas.Datatypes;

namespace Xslt.Schemas.Validating;

/// <summary>
/// Checks the assertions of complex types (XSD 1.1 part 1 §3.13.4.1). Each open element that has some is built as a tree
/// of its own, since they must not see beyond it. Its attributes and descendants are typed, and it is not.
/// </summary>
internal sealed class Assertions(ErrorLog errors)
{
    /// <summary>From the outermost, each with the count of errors from before its element.</summary>
    private readonly List<(OpenElement Element, TreeBuilder Builder, long Errors)> _subtrees = [];

    private readonly Stack<TreeBuilder> _spare = [];

    /// <summary>How many of the errors are failed assertions, which leave the content fit for others.</summary>
    private long _failures;

    public void Start(OpenElement element, Tag tag, long errorsBefore)
    {
        foreach ((_, TreeBuilder builder, _) in _subtrees)
            tag.Send(element, element.Annotation, builder);
        if (element.Type is not ComplexType { Assertions.Length: > 0 })
            return;
        TreeBuilder own = _spare.TryPop(out TreeBuilder? spare) ? spare : new TreeBuilder { DropsLocations = true };
        tag.Send(element, ComplexType.Any.Annotation, own);
        _subtrees.Add((element, own, errorsBefore - _failures));
    }

    public void Text(ReadOnlySpan<char> text)
    {
        foreach ((_, TreeBuilder builder, _) in _subtrees)
            builder.Text(text);
    }

    public void End(OpenElement element, ReadOnlySpan<char> text)
    {
        foreach ((_, TreeBuilder open, _) in _subtrees)
            open.EndElement();
        if (_subtrees is not [.., var (innermost, builder, errorsBefore)] || innermost != element)
            return;
        _subtrees.RemoveAt(_subtrees.Count - 1);
        Node root = builder.Finish(element.Place.Given?.Module ?? element.Place.Position.Module);
        _spare.Push(builder);

        // On invalid content an assertion would only fail for the same reason once more.
        if (errors.Count - _failures > errorsBefore)
            return;
        Sequence value = Values.Of(element, text) ?? Sequence.Empty;
        foreach (XPathTest assertion in ((ComplexType)element.Type).Assertions)
        {
            if (assertion.WhyNot(root, value) is not { } cause)
                continue;
            _failures++;
            errors.Add($"{element} does not satisfy the assertion {assertion.Text}{cause}", element.Place);
        }
    }
}
