using System.Xml;
using XPath.Core.Output;
using XPath.Core.Serialization;

namespace XPath.Core.Interop;

/// <summary>Gives events to an <see cref="XmlWriter"/>. What the writer refuses is a failure of the output.</summary>
internal sealed class XmlWriterReceiver(XmlWriter writer) : Receiver
{
    private readonly Stack<NamespaceScope> _scopes = new([NamespaceScope.Empty]);

    public override void StartDocument()
    {
    }

    public override void EndDocument() => Write(0, static (writer, _) => writer.Flush());

    public override void StartElement(QName name, NamespaceScope scope)
    {
        Write(name, static (writer, name) => writer.WriteStartElement(name.Prefix, name.Local, name.Namespace));
        NamespaceScope outer = _scopes.Peek();
        _scopes.Push(scope);
        foreach (NamespaceBinding binding in scope == outer ? [] : scope.Bindings)
        {
            if (outer.Lookup(binding.Prefix) != binding.Uri)
                Write(binding, Declare);
        }
    }

    public override void Attribute(QName name, ReadOnlySpan<char> value) => Write(
        (Name: name, Value: value.ToString()),
        static (writer, it) => writer.WriteAttributeString(it.Name.Prefix, it.Name.Local, it.Name.Namespace, it.Value));

    public override void EndElement() => Write(_scopes.Pop(), static (writer, _) => writer.WriteEndElement());

    public override void Text(ReadOnlySpan<char> text) =>
        Write(text.ToString(), static (writer, text) => writer.WriteString(text));

    public override void UnescapedText(ReadOnlySpan<char> text) =>
        Write(text.ToString(), static (writer, text) => writer.WriteRaw(text));

    public override void CDataText(ReadOnlySpan<char> text) =>
        Write(text.ToString(), static (writer, text) => writer.WriteCData(text));

    public override void Comment(ReadOnlySpan<char> text) =>
        Write(text.ToString(), static (writer, text) => writer.WriteComment(text));

    public override void ProcessingInstruction(QName target, ReadOnlySpan<char> data) => Write(
        (target.Local, Data: data.ToString()),
        static (writer, it) => writer.WriteProcessingInstruction(it.Local, it.Data));

    private static void Declare(XmlWriter writer, NamespaceBinding binding)
    {
        if (binding.Prefix.Length == 0)
            writer.WriteAttributeString("", "xmlns", Namespaces.Xmlns, binding.Uri);
        else
            writer.WriteAttributeString("xmlns", binding.Prefix, Namespaces.Xmlns, binding.Uri);
    }

    private void Write<T>(T content, Action<XmlWriter, T> write)
    {
        try
        {
            write(writer, content);
        }
        catch (Exception cause)
            when (cause is IOException or InvalidOperationException or ArgumentException or XmlException)
        {
            throw OutputFailure.Of(cause);
        }
    }
}
