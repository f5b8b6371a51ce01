namespace TestRunner.XPathSuite;

/// <summary>A temporary copy of a folder that a case may change. It is the current folder while it lasts.</summary>
internal sealed class Sandpit : IDisposable
{
    private readonly string _previous = Environment.CurrentDirectory;
    private readonly DirectoryInfo _parent = Directory.CreateTempSubdirectory();

    public Sandpit(string original)
    {
        DirectoryInfo copy = _parent.CreateSubdirectory(Path.GetFileName(Path.TrimEndingDirectorySeparator(original)));
        Copy(new DirectoryInfo(original), copy);
        Environment.CurrentDirectory = copy.FullName;
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _previous;
        _parent.Delete(recursive: true);
    }

    /// <summary>Copies contents and not permissions, since the suite may be read-only.</summary>
    private static void Copy(DirectoryInfo from, DirectoryInfo to)
    {
        foreach (FileInfo file in from.EnumerateFiles())
            File.WriteAllBytes(Path.Combine(to.FullName, file.Name), File.ReadAllBytes(file.FullName));
        foreach (DirectoryInfo folder in from.EnumerateDirectories())
            Copy(folder, to.CreateSubdirectory(folder.Name));
    }
}
