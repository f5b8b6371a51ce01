using XPath.Core.Types;

namespace XPath.Core.Model;

/// <summary>C# code that takes arguments which already have the types of its signature.</summary>
internal delegate Sequence NativeBody(ReadOnlySpan<Sequence> arguments);

/// <summary>A function item whose body is C# code. The body is trusted to return the declared type.</summary>
internal sealed class NativeFunction(QName? name, FunctionType signature, NativeBody body)
    : FunctionItem(ItemKind.Function)
{
    public override QName? Name => name;

    public override FunctionType Signature => signature;

    public override Sequence Call(params ReadOnlySpan<Sequence> arguments) =>
        body(signature.CoerceArguments(arguments));
}
