using System.Diagnostics;
using System.Text;
using Xslt.Cli;
using Xslt.Cli.Shell;

namespace Tests.Cli;

/// <summary>
/// A temporary folder for the tool. In its arguments and its reports, <c>~</c> stands for the folder.
/// </summary>
public abstract class ToolFolder : IDisposable
{
    protected const string CopyAll = """<xsl:mode on-no-match="shallow-copy"/>""";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("xslt40 #é");

    protected string Root => _folder.FullName;

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    internal static (int Code, string Output, string Error) Invoke(string input, params string[] arguments)
    {
        var output = new MemoryStream();
        var error = new StringWriter { NewLine = "\n" };
        int code = Tool.Run(arguments, new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return (code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>Starts a program that the tests' build has built, in its own process.</summary>
    internal static Process StartProgram(string project, string assembly, string folder, params string[] arguments) =>
        Process.Start(StartOf(project, assembly, folder, arguments));

    internal static ProcessStartInfo StartOf(string project, string assembly, string folder, string[] arguments)
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        string program = Path.Join(own.Parent.Parent.FullName, project, own.Name, $"{assembly}.dll");
        return new ProcessStartInfo("dotnet", [program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
    }

    protected Process Start(params string[] arguments) => StartProgram("Xslt.Cli", "xslt40", Root, arguments);

    protected (int Code, string Output, string Error) Run(params string[] arguments) => RunOn("", arguments);

    protected (int Code, string Output, string Error) RunOn(string input, params string[] arguments)
    {
        (int code, string output, string error) =
            Invoke(input.Replace("~", Root), [.. arguments.Select(argument => argument.Replace("~", Root))]);
        return (code, output, error.Replace(Root, "~").Replace('\\', '/'));
    }

    protected string Stylesheet(string declarations) => Write("sheet.xsl", Sheet.Wrap(declarations));

    protected string Write(string name, string text)
    {
        string path = Path.Join(Root, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    /// <summary>Each file below a folder, as <c>path=content</c>.</summary>
    protected string[] Files(string folder) =>
    [
        .. Directory.GetFiles(Path.Join(Root, folder), "*", SearchOption.AllDirectories)
            .Select(file => $"{Path.GetRelativePath(Path.Join(Root, folder), file)}={File.ReadAllText(file)}")
            .Select(entry => entry.Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];
}
