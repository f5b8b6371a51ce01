using System.IO.Enumeration;
using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;
using static XPath.Core.Functions.Files.FileModule;

namespace XPath.Core.Functions.Files;

/// <summary>The functions of EXPath File 4.0 that list folders. None follows a link into a folder.</summary>
internal static class FolderListingFunctions
{
    private static readonly OptionSet DescendantOptions = new(
        "file:descendants",
        "recurse as fn($path as xs:string) as xs:boolean?",
        "filter as fn($path as xs:string) as xs:boolean?",
        "depth as xs:integer?");

    public static void Declare(FunctionLibrary library)
    {
        library.AddFileFunction("file:children($path as xs:string) as xs:string*", call =>
            Walk(call, call.String(0), isRelative: false, (_, _) => false, _ => true));
        library.AddFileFunction(
            "file:descendants($path as xs:string, $options as map(*)? := {}) as xs:string*", Descendants);
        library.AddFileFunction(
            "file:list($dir as xs:string, $recursive as xs:boolean? := false() (:default-on-empty:), "
                + "$pattern as xs:string? := ()) as xs:string*",
            List);
        library.AddFileFunction("file:list-roots() as xs:string*", Roots);
    }

    private static Sequence Roots(Call call)
    {
        string[] roots = OperatingSystem.IsWindows() ? Directory.GetLogicalDrives() : ["/"];
        foreach (string root in roots)
            call.Readable(root);
        return [.. roots];
    }

    private static Sequence List(Call call)
    {
        (bool recurses, string pattern) = (call.Boolean(1), call.OptionalString(2) ?? "*");
        return Walk(call, call.String(0), isRelative: true, (_, _) => recurses, Matches);

        bool Matches(string path)
        {
            string name = Path.GetFileName(Path.TrimEndingDirectorySeparator(path));
            return FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);
        }
    }

    private static Sequence Descendants(Call call)
    {
        Options options = DescendantOptions.Read(call.Map(1));
        long deepest = options["depth"] is { IsEmpty: false } given ? given.Only.AsClampedLong : long.MaxValue;
        return Walk(
            call,
            call.String(0),
            isRelative: false,
            (path, depth) => depth <= deepest && Holds("recurse", path),
            path => Holds("filter", path));

        bool Holds(string option, string path) =>
            options[option].IsEmpty || options[option].Only.AsFunction.Call(path).Only.AsBoolean;
    }

    /// <summary>The paths under a folder, relative to it or starting with it as it was given.</summary>
    private static Sequence Walk(
        Call call, string given, bool isRelative, Func<string, int, bool> enters, Func<string, bool> keeps)
    {
        string folder = Folder(Existing(call.Readable(given)));
        string start = isRelative || given.Length == 0 ? "" : AsFolder(NativePath(given));
        var paths = ItemList.Rent();
        foreach (FileSystemInfo entry in Folders.Entries(folder, Enters))
        {
            RunGuard.Check();
            string path = start + Relative(entry);
            if (keeps(path))
                paths.Add(path);
        }
        return paths.Finish();

        string Relative(FileSystemInfo entry) =>
            (entry is DirectoryInfo ? AsFolder(entry.FullName) : entry.FullName)[AsFolder(folder).Length..];

        bool Enters(DirectoryInfo inner)
        {
            string relative = Relative(inner);
            int depth = relative.AsSpan().Count(Path.DirectorySeparatorChar);
            return enters(start + relative, depth);
        }
    }
}
