using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;
using XPath.Core.Syntax.Expressions;

namespace XPath.Core.Functions.Files;

/// <summary>What the functions of EXPath File 4.0 share: their paths (§1.2), their errors, and the gate.</summary>
internal static class FileModule
{
    extension(FunctionLibrary library)
    {
        /// <summary>
        /// Declares a function that uses the file system. Any failure of that is <c>file:io-error</c>.
        /// </summary>
        public void AddFileFunction(string signature, ValueBody body) =>
            library.Add(signature, call => Run(body, call), Dependencies.SideEffects);

        /// <summary>Likewise for one that has no result.</summary>
        public void AddFileAction(string signature, Action<Call> action) => library.AddFileFunction(signature, call =>
        {
            action(call);
            return Sequence.Empty;
        });
    }

    extension(Call call)
    {
        /// <summary>The full form of a path, if the policy lets it be read.</summary>
        public string Readable(string path) => Permitted(call.Run.Resources, FullPath(path), isWritten: false);

        /// <summary>The full form of a path, if the policy lets it be written.</summary>
        public string Writable(string path) => Permitted(call.Run.Resources, FullPath(path), isWritten: true);

        /// <summary>A full path, with a separator at its end if it can be seen to be that of a folder.</summary>
        public string Marked(string path) =>
            call.Run.Resources.RefusalOf(FileUris.FromPath(path), isWritten: false) is null && Directory.Exists(path)
                ? AsFolder(path)
                : path;
    }

    public static ProcessingException Error(string code, string message, Exception? cause = null) =>
        new(QName.Of("file", Namespaces.File, code), message, null, cause);

    /// <summary>A path as it is, or that of a file URI.</summary>
    public static string NativePath(string path)
    {
        bool isUri = path.StartsWith("file:", StringComparison.OrdinalIgnoreCase)
            || UriReference.Parse(path) is { Scheme.Length: > 2, Authority.Length: > 0 };
        return (isUri ? FileUris.ToPath(path) : path) is { } native && !native.Contains('\0')
            ? native
            : throw Error("invalid-path", $"{StringValues.Quote(path)} is not a path or the URI of a local file");
    }

    /// <summary>The absolute path, with no separator at its end unless it is a root.</summary>
    public static string FullPath(string path) =>
        Path.TrimEndingDirectorySeparator(Path.GetFullPath(NativePath(path), Environment.CurrentDirectory));

    public static string AsFolder(string path) =>
        Path.EndsInDirectorySeparator(path) ? path : path + Path.DirectorySeparatorChar;

    public static string Existing(string path) =>
        Path.Exists(path) ? path : throw Error("not-found", $"There is no file or folder {path}");

    public static string NoFolder(string path) =>
        Directory.Exists(path) ? throw Error("is-dir", $"Expected a file, but {path} is a folder") : path;

    public static string Folder(string path) =>
        Directory.Exists(path) ? path : throw Error("no-dir", $"There is no folder {path}");

    private static string Permitted(ResourceGate gate, string path, bool isWritten) =>
        gate.RefusalOf(FileUris.FromPath(path), isWritten) is { } refusal ? throw Error("io-error", refusal) : path;

    private static Sequence Run(ValueBody body, Call call)
    {
        call.Run.Effects++;
        try
        {
            return body(call);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            throw Error("io-error", e.Message, e);
        }
    }
}
