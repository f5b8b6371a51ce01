using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using XPath.Core.Resources;
using static XPath.Core.Functions.Files.FileModule;

namespace XPath.Core.Functions.Files;

/// <summary>EXPath File 4.0 §3: making, copying, moving and deleting files and folders.</summary>
internal static class FileManagementFunctions
{
    private const string TemporaryParameters =
        "$prefix as xs:string? := (), $suffix as xs:string? := (), $dir as xs:string? := ()";

    public static void Declare(FunctionLibrary library)
    {
        library.AddFileAction("file:copy($source as xs:string, $target as xs:string) as empty-sequence()", Copy);
        library.AddFileAction("file:move($source as xs:string, $target as xs:string) as empty-sequence()", Move);
        library.AddFileAction("file:create-dir($dir as xs:string) as empty-sequence()", call =>
            CreateFolder(call.Writable(call.String(0))));
        library.AddFileAction(
            "file:delete($path as xs:string, $recursive as xs:boolean? := false() (:default-on-empty:)) "
                + "as empty-sequence()",
            Delete);
        library.AddFileFunction($"file:create-temp-dir({TemporaryParameters}) as xs:string", call =>
            AsFolder(Directory.CreateDirectory(UnusedPath(call)).FullName));
        library.AddFileFunction($"file:create-temp-file({TemporaryParameters}) as xs:string", call =>
        {
            using FileStream file = File.Open(UnusedPath(call), FileMode.CreateNew);
            return file.Name;
        });
    }

    private static string UnusedPath(Call call)
    {
        string folder = Folder(call.Writable(call.OptionalString(2) ?? Path.GetTempPath()));
        return call.Writable(Path.Join(folder, $"{call.String(0)}{Guid.NewGuid():N}{call.String(1)}"));
    }

    private static void CreateFolder(string path)
    {
        for (string? above = path; above is not null; above = Path.GetDirectoryName(above))
        {
            if (File.Exists(above))
                throw Error("exists", $"Cannot make the folder {path}, since {above} is a file");
        }
        Directory.CreateDirectory(path);
    }

    /// <summary>To remove an entry changes its folder, which for a link is not where the link leads.</summary>
    private static string Removable(Call call, string given)
    {
        string path = call.Writable(given);
        call.Writable(Path.GetDirectoryName(path) ?? path);
        return path;
    }

    private static void Delete(Call call)
    {
        var folder = new DirectoryInfo(Removable(call, call.String(0)));
        bool recurses = call.Boolean(1);
        if (folder.Exists && !recurses && folder.LinkTarget is null && folder.EnumerateFileSystemInfos().Any())
            throw Error("is-dir", $"The folder {folder.FullName} is not empty");
        if (folder.Exists)
            folder.Delete(recurses);
        else if (Path.Exists(folder.FullName))
            File.Delete(folder.FullName);
    }

    /// <summary>The path that a copied or moved source gets, or null if that is where it already is.</summary>
    private static string? TargetOf(Call call, string source)
    {
        string target = call.Writable(call.String(1)), real = RealPaths.Of(source);
        if (RealPaths.Of(target) == real)
            return null;
        if (Directory.Exists(source) && File.Exists(target))
            throw Error("exists", $"The folder {source} cannot replace the file {target}");
        if (Directory.Exists(source) && RealPaths.IsWithin(RealPaths.Of(target), real))
            throw Error("cyclic", $"The folder {source} cannot go into itself");
        if (Directory.Exists(target))
            target = call.Writable(Path.Join(target, Path.GetFileName(source)));
        return RealPaths.Of(target) == real ? null : target;
    }

    private static void Copy(Call call)
    {
        string source = Existing(call.Readable(call.String(0)));
        if (TargetOf(call, source) is { } target)
            CopyTree(call, source, target);
    }

    private static void CopyTree(Call call, string source, string target)
    {
        CopyEntry(source, target);
        foreach (FileSystemInfo entry in Directory.Exists(source) ? Folders.Entries(source, _ => true) : [])
        {
            RunGuard.Check();
            string copy = call.Writable(Path.Join(target, Path.GetRelativePath(source, entry.FullName)));
            if (entry is DirectoryInfo { LinkTarget: { } link })
                Directory.CreateSymbolicLink(copy, link);
            else
                CopyEntry(call.Readable(entry.FullName), copy);
        }
    }

    private static void CopyEntry(string source, string target)
    {
        bool isFolder = Directory.Exists(source);
        CreateFolder(isFolder ? target : Path.GetDirectoryName(target)!);
        if (!isFolder)
            File.Copy(source, NoFolder(target), overwrite: true);
    }

    private static void Move(Call call)
    {
        string source = Existing(Removable(call, call.String(0)));
        if (TargetOf(call, source) is not { } target)
            return;
        CreateFolder(Path.GetDirectoryName(NoFolder(target))!);
        if (!Directory.Exists(source))
            File.Move(source, target, overwrite: true);
        else if (File.Exists(target))
            throw Error("exists", $"The folder {source} cannot replace the file {target}");
        else
            Directory.Move(source, target);
    }
}
