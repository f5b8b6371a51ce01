using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace TestRunner.Isolation;

/// <summary>A running <see cref="Worker"/>, and the lines to and from it.</summary>
internal sealed class WorkerProcess : IDisposable
{
    /// <summary>In hexadecimal: 3 GB. A case that wants more fails, and the machine does not.</summary>
    private const string MostMemory = "C0000000";

    private const int MostErrorLines = 4;

    private readonly BlockingCollection<string> _replies = [];
    private readonly ConcurrentQueue<string> _errors = [];
    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("xslt40-test-runner-");
    private readonly Process _process;
    private readonly Thread _listener;

    public WorkerProcess(RunOptions options)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        string[] arguments =
        [
            typeof(Worker).Assembly.Location, options.Catalog, Worker.Flag,
            .. options.Cases.SelectMany(glob => new[] { "--case", glob }),
        ];
        _process = Process.Start(new ProcessStartInfo(DotnetHost, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            WorkingDirectory = _scratch.FullName,
            Environment =
            {
                ["DOTNET_GCHeapHardLimit"] = MostMemory,
                ["TMPDIR"] = _scratch.FullName,
                ["TMP"] = _scratch.FullName,

                // The XPath suite expects these wherever it can see any variables.
                ["QTTEST"] = "42",
                ["QTTEST2"] = "other",
                ["QTTESTEMPTY"] = "",
            },
        })!;
        _process.ErrorDataReceived += (_, line) =>
        {
            if (line.Data is not null && _errors.Count < MostErrorLines)
                _errors.Enqueue(line.Data);
        };
        _process.BeginErrorReadLine();
        _listener = new Thread(Listen) { IsBackground = true };
        _listener.Start();
    }

    public int Id => _process.Id;

    /// <summary>The runtime is in <c>shared/Microsoft.NETCore.App/VERSION</c> under the folder of the host.</summary>
    private static string DotnetHost => Path.GetFullPath(Path.Combine(
        RuntimeEnvironment.GetRuntimeDirectory(), "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    public void WriteLine(string request) => _process.StandardInput.WriteLine(request);

    /// <summary>Null if the process has ended or the time is up.</summary>
    public string? ReadLine(TimeSpan timeout) => _replies.TryTake(out string? line, timeout) ? line : null;

    /// <summary>Why <see cref="ReadLine"/> gave null.</summary>
    public string WhySilent()
    {
        if (!_replies.IsCompleted)
            return "Timed out";
        _process.WaitForExit();
        return $"The process ended with code {_process.ExitCode}. {string.Join(' ', _errors)}";
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _listener.Join();
        _process.Dispose();
        _replies.Dispose();
        _scratch.Delete(recursive: true);
    }

    private void Listen()
    {
        while (_process.StandardOutput.ReadLine() is { } line)
            _replies.Add(line);
        _replies.CompleteAdding();
    }
}
