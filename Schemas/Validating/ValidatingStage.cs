using XPath.Core.Output;
using XPath.Core.Reading.Validating;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>
/// Validation as a stage of the push pipeline. It holds back one start tag, and keeps a subtree only for an assertion,
/// so it works on a stream. After an error it passes nothing on and only looks for more of them, which are raised at
/// the end of the document or element.
/// </summary>
internal sealed class ValidatingStage : Receiver
{
    private readonly Receiver? _next;
    private readonly ErrorLog _errors;
    private readonly IdTable _ids;
    private readonly ElementAssessor _assessor;
    private readonly Tag _tag = new();
    private readonly OpenElement _outermost = new(null);
    private OpenElement? _open;
    private Assertions? _assertions;
    private KeyChecker? _keys;
    private TextBuffer _text;
    private long _elements;
    private bool _isInTag;
    private bool _isInDocument;
    private bool _hasElement;

    /// <summary>Without a next receiver it only finds errors.</summary>
    public ValidatingStage(ComponentSet schema, Validation validation, Receiver? next)
    {
        (_next, _errors) = (next, new ErrorLog(validation));
        _ids = new IdTable(_errors) { ChecksEntities = validation.ChecksEntities };
        _assessor = new ElementAssessor(schema, validation, _tag, _errors, _ids);
    }

    private Receiver? Next => _errors.Count == 0 ? _next : null;

    public override void StartDocument()
    {
        (_isInDocument, _hasElement) = (true, false);
        Next?.StartDocument();
    }

    public override void EndDocument()
    {
        if (!_hasElement)
            Malformed("no element");
        _isInDocument = false;
        _errors.ThrowIfAny();
        Next?.EndDocument();
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        Release();
        if (_open is null)
        {
            if (_isInDocument && _hasElement)
                Malformed("several elements");
            (_hasElement, _ids.IsEnforced) = (true, _isInDocument);
        }

        OpenElement element = _open = _open?.Child ?? _outermost;
        (element.Name, element.Scope, element.Number, element.Place) = (name, scope, ++_elements, default);
        RunGuard.Check(_elements);
        _tag.Clear();
        _isInTag = true;
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value) => _tag.Add(name, value);

    public override void SetAttributeType(AttributeType type) => _tag.Attributes[^1].Role = type;

    public override void SetLocation(Location location)
    {
        if (_isInTag)
            LastPlace().Given = location;
    }

    public override void SetPosition(TextPosition position) => LastPlace().Position = position;

    public override void SetEntityBase(string uri)
    {
        if (_isInTag)
            _tag.EntityBase = uri;
        else
            Next?.SetEntityBase(uri);
    }

    public override void EndElement()
    {
        Release();
        OpenElement element = _open!;
        if (element.Default is { Text: [_, ..] text })
        {
            _text.Append(text);
            _assertions?.Text(text);
            Next?.Text(text);
        }

        _assessor.End(element, _text.Text);
        _assertions?.End(element, _text.Text);
        _keys?.End(element, _text.Text);
        _open = element.Parent;
        if (_open is null)
        {
            _ids.Finish();
            _errors.ThrowIfAny();
        }
        Next?.EndElement();
    }

    public override void Text(ReadOnlySpan<char> text) => Assess(text)?.Text(text);

    public override void UnescapedText(ReadOnlySpan<char> text) => Assess(text)?.UnescapedText(text);

    public override void CDataText(ReadOnlySpan<char> text) => Assess(text)?.CDataText(text);

    public override void Comment(ReadOnlySpan<char> text)
    {
        Release();
        Next?.Comment(text);
    }

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data)
    {
        Release();
        Next?.ProcessingInstruction(target, data);
    }

    public override void DeclareUnparsedEntity(string name, UnparsedEntity entity)
    {
        _ids.DeclareEntity(name);
        Next?.DeclareUnparsedEntity(name, entity);
    }

    private ref Place LastPlace() => ref _tag.Attributes is [.., var last] ? ref last.Place : ref _open!.Place;

    /// <summary>Gives where the text goes, which is nowhere for the whitespace in element-only content.</summary>
    private Receiver? Assess(ReadOnlySpan<char> text)
    {
        Release();
        if (_open is not { } parent)
        {
            Malformed("text outside its element");
            return null;
        }

        parent.HasContent = true;
        if (parent.Content == Content.ElementOnly && XmlCharacters.IsWhitespace(text))
            return null;
        if (parent.KeepsText)
            _text.Append(text);
        else if (parent.Content is not (Content.Skipped or Content.Mixed))
            _assessor.ReportText(parent, text);
        _assertions?.Text(text);
        return Next;
    }

    private void Release()
    {
        if (_isInTag)
            EndStartTag(_open!);
    }

    private void EndStartTag(OpenElement element)
    {
        (_isInTag, _text.Length) = (false, 0);
        long errorsBefore = _errors.Count;
        _assessor.Start(element);
        if (element.Type is ComplexType { Assertions.Length: > 0 })
            _assertions ??= new Assertions(_errors);
        if (element.Declaration is { Constraints.Length: > 0 })
            _keys ??= new KeyChecker(_errors);
        _assertions?.Start(element, _tag, errorsBefore);
        _keys?.Start(element, _tag);
        if (Next is { } next)
            _tag.Send(element, element.Annotation, next);
    }

    private void Malformed(string what) =>
        _errors.Add($"A document that has {what} cannot be validated", default, ErrorCode.XTTE1550);
}
