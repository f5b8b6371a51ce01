using XPath.Core.Evaluation.Calls;

namespace Xslt.Runtime.Functions;

/// <summary>Reads an argument of type <c>(xs:string | xs:QName)</c> that names something in the stylesheet.</summary>
internal static class NameArguments
{
    public static QName Name(this Call call, int index, ErrorCode failure, string defaultNamespace = "")
    {
        Item name = call.Item(index);
        return name.Kind == ItemKind.QName
            ? name.AsQName
            : EQName.Parse(name.AsString)?.Resolve(call.Static.Namespaces, defaultNamespace)
                ?? throw failure.Error($"Expected a name with a declared prefix, but found {name}");
    }
}
