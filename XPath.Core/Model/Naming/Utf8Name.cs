using System.Runtime.Intrinsics;
using System.Text;

namespace XPath.Core.Model.Naming;

/// <summary>A name as a serializer writes it. Most fit in one vector, and so are written by one store.</summary>
internal sealed class Utf8Name
{
    public readonly byte[] Bytes;

    /// <summary>The first bytes, followed by zeros.</summary>
    public readonly Vector128<byte> Head;

    public Utf8Name(string lexical)
    {
        Bytes = Encoding.UTF8.GetBytes(lexical);
        Span<byte> head = stackalloc byte[Vector128<byte>.Count];
        Bytes.AsSpan(0, Math.Min(Bytes.Length, head.Length)).CopyTo(head);
        Head = Vector128.Create<byte>(head);
    }
}
