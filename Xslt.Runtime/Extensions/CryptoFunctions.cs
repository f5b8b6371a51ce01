using System.Text;
using XPath.Core.Functions.Library;
using XPath.Core.Functions.Strings;
using XPath.Core.Text.Hashing;

namespace Xslt.Runtime.Extensions;

/// <summary>The digests of EXSLT Crypto, in hexadecimal. As in libxslt, that of the empty string is empty.</summary>
internal static class CryptoFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        Add("md4", Md4.Hash);
        Add("md5", octets => HashFunction.Hash(octets, "MD5"));
        Add("sha1", octets => HashFunction.Hash(octets, "SHA-1"));

        void Add(string name, Func<byte[], byte[]> hash) => library.Add(
            $"crypto:{name}($value as xs:string?) as xs:string",
            call => call.String(0) is [_, ..] text ? Convert.ToHexStringLower(hash(Encoding.UTF8.GetBytes(text))) : "");
    }
}
