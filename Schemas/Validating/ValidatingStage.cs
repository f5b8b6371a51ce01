using XPath.Core.Output;
using XPath.Core.Reading.Validating;
using Xslt.Schemas.Components;

namespace Xslt.Schemas.Validating;

/// <summary>
/// Validation as a stage of the push pipeline. It holds back one start tag and nothing more, so it works on a stream.
/// After an error it only looks for more of them, and they are raised at the end of the document or element.
/// </summary>
internal sealed class ValidatingStage : Receiver
{
    private readonly XsdSchema _schema;
    private readonly Validation _validation;
    private readonly Receiver _next;
    private readonly ErrorLog _errors;
    private readonly IdTable _ids;
    private readonly Stack<Tag> _open = [];
    private Assessor? _assessor;
    private Tag? _pending;
    private bool _isInDocument;
    private int _outermostElements;

    public ValidatingStage(XsdSchema schema, Validation validation, Receiver next)
    {
        (_schema, _validation, _next) = (schema, validation, next);
        _errors = new ErrorLog(validation);
        _ids = new IdTable(_errors);
    }

    private Receiver? Next => _errors.IsEmpty ? _next : null;

    public override void StartDocument()
    {
        (_isInDocument, _outermostElements) = (true, 0);
        Next?.StartDocument();
    }

    public override void EndDocument()
    {
        if (_outermostElements == 0)
            Malformed("no element");
        _isInDocument = false;
        _errors.ThrowIfAny();
        _next.EndDocument();
    }

    public override void StartElement(QName name, NamespaceScope scope)
    {
        Release();
        if (_open.TryPeek(out Tag? parent))
        {
            parent.HasContent = parent.HasElements = true;
        }
        else
        {
            if (_isInDocument && ++_outermostElements > 1)
                Malformed("several elements");
            (_assessor, _ids.IsEnforced) = (new Assessor(_schema, _validation, _errors, _ids), _isInDocument);
        }

        _pending = new Tag(name, scope);
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value) =>
        _pending!.Attributes.Add(new TagAttribute(name, value.ToString()));

    public override void SetAttributeType(AttributeType type) => _pending!.Attributes[^1].Role = type;

    public override void SetLocation(Location location)
    {
        if (_pending is { Attributes: [.., var last] })
            last.Location = location;
        else
            _pending?.Location = location;
    }

    public override void SetPosition(TextPosition position) => SetLocation(position.ToLocation());

    public override void SetEntityBase(string uri)
    {
        if (_pending is null)
            Next?.SetEntityBase(uri);
        else
            _pending.EntityBase = uri;
    }

    public override void EndElement()
    {
        Release();
        Tag tag = _open.Pop();
        _assessor!.End(tag);
        if (tag is { HasContent: false, Default.Length: > 0 })
            Next?.Text(tag.Default);
        if (_open.Count == 0)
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

    public override void DeclareUnparsedEntity(string name, UnparsedEntity entity) =>
        Next?.DeclareUnparsedEntity(name, entity);

    /// <summary>Gives where the text goes, which is nowhere for the whitespace in element-only content.</summary>
    private Receiver? Assess(ReadOnlySpan<char> text)
    {
        Release();
        if (!_open.TryPeek(out Tag? parent))
        {
            Malformed("text outside its element");
            return null;
        }

        parent.HasContent = true;
        _assessor!.Text(parent, text);
        return parent.Annotation.Type.Variety == Variety.ElementOnly ? null : Next;
    }

    private void Release()
    {
        if (_pending is not { } tag)
            return;
        _pending = null;
        _assessor!.Start(tag);
        _open.Push(tag);
        if (Next is { } next)
            tag.Send(next);
    }

    private void Malformed(string what) =>
        _errors.Add($"A document that has {what} cannot be validated", null, ErrorCode.XTTE1550);
}
