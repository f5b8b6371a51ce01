using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Model.Atomic;
using XPath.Core.Resources;
using XPath.Core.Types;
using static XPath.Core.Functions.Files.FileModule;

namespace XPath.Core.Functions.Files;

/// <summary>EXPath File 4.0 §2, §5 and §6: the properties of files, of paths and of the system.</summary>
internal static class FilePropertyFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        library.Add("file:name($path as xs:string) as xs:string", call =>
            Path.GetFileName(NativePath(call.String(0)).TrimEnd('/', Path.DirectorySeparatorChar)));
        library.AddBoolean("file:is-absolute($path as xs:string) as xs:boolean", call =>
            Path.IsPathFullyQualified(NativePath(call.String(0))));
        library.AddFileFunction("file:exists($path as xs:string) as xs:boolean", call =>
            Path.Exists(call.Readable(call.String(0))));
        library.AddFileFunction("file:is-dir($path as xs:string) as xs:boolean", call =>
            Directory.Exists(call.Readable(call.String(0))));
        library.AddFileFunction("file:is-file($path as xs:string) as xs:boolean", call =>
            File.Exists(call.Readable(call.String(0))));
        library.AddFileFunction("file:last-modified($path as xs:string) as xs:dateTime", call =>
            Item.Of(AtomicType.DateTime, XsDateTime.From(File.GetLastWriteTimeUtc(Real(call, call.String(0))))));
        library.AddFileFunction(
            "file:size($path as xs:string, $recursive as xs:boolean? := false() (:default-on-empty:)) as xs:integer",
            Size);

        library.AddFileFunction("file:parent($path as xs:string) as xs:string?", call => Parent(call.String(0)));
        library.AddFileFunction("file:path-to-native($path as xs:string) as xs:string", call =>
            call.Marked(Real(call, call.String(0))));
        library.AddFileFunction("file:path-to-uri($path as xs:string) as xs:anyURI", call =>
            Item.AnyUri(FileUris.FromPath(Path.GetFullPath(NativePath(call.String(0)), Environment.CurrentDirectory))));
        library.AddFileFunction(
            "file:resolve-path($path as xs:string, $base as xs:string? := ()) as xs:string", Resolve);

        library.Add("file:dir-separator() as xs:string", _ => Path.DirectorySeparatorChar.ToString());
        library.Add("file:line-separator() as xs:string", _ => Environment.NewLine);
        library.Add("file:path-separator() as xs:string", _ => Path.PathSeparator.ToString());
        library.Add("file:base-dir() as xs:string?", call =>
            call.Static.BaseUri is { } uri && FileUris.ToPath(uri) is { } path ? Parent(path) : null);
        library.AddFileFunction("file:temp-dir() as xs:string", call => AsFolder(call.Readable(Path.GetTempPath())));
        library.AddFileFunction("file:current-dir() as xs:string", _ => AsFolder(Environment.CurrentDirectory));
    }

    /// <summary>Where the path of a file or folder that exists leads.</summary>
    private static string Real(Call call, string path) => Existing(RealPaths.Of(call.Readable(path)));

    private static string? Parent(string path) =>
        Path.GetDirectoryName(FullPath(path)) is { } parent ? AsFolder(parent) : null;

    private static Sequence Size(Call call)
    {
        string path = Real(call, call.String(0));
        if (!Directory.Exists(path))
            return new FileInfo(path).Length;
        long size = 0;
        foreach (FileSystemInfo entry in call.Boolean(1) ? Folders.Entries(path, _ => true) : [])
        {
            RunGuard.Check();
            size += entry is FileInfo file ? file.Length : 0;
        }
        return size;
    }

    private static Sequence Resolve(Call call)
    {
        string path = NativePath(call.String(0));
        if (!Path.IsPathFullyQualified(path) && call.OptionalString(1) is { } given)
        {
            string against = NativePath(given);
            if (!Path.IsPathFullyQualified(against))
                throw Error("is-relative", $"The base {StringValues.Quote(given)} is not an absolute path");
            path = Path.Join(Path.GetDirectoryName(call.Marked(against)) ?? against, path);
        }
        return call.Marked(Path.GetFullPath(path, Environment.CurrentDirectory));
    }
}
