using XPath.Core.Resources;
using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>
/// A file that is written under another name and renamed when it is whole, so that a failed transformation leaves the
/// old file as it was, and a file can be transformed onto itself. A device or a pipe is written directly.
/// </summary>
internal sealed class OutputFile(string path, CancellationToken cancellation = default) : IDisposable
{
    private static readonly HashSet<string> Unfinished = [];

    private FileStream? _stream;
    private string? _temporary;
    private string? _target;

    /// <summary>Is called before a temporary file is made, so that a host can prepare for its interruption.</summary>
    public static Action? Starting { get; set; }

    /// <summary>The file at a URI that a stylesheet has chosen, if the policy lets it be written.</summary>
    public static OutputFile At(string uri, ResourceGate gate)
    {
        try
        {
            return new OutputFile(gate.PathToWrite(uri, ErrorCode.OutputFailed));
        }
        catch (ProcessingException error) when (error.During(ProcessingStage.Output))
        {
            throw;
        }
    }

    /// <summary>Deletes the temporary files of all runs, for a process that is about to end.</summary>
    public static void DeleteUnfinished()
    {
        lock (Unfinished)
        {
            foreach (string temporary in Unfinished)
                File.Delete(temporary);
        }
    }

    public Stream Open()
    {
        try
        {
            if (Directory.Exists(path))
                throw new IOException("It is a folder");
            if (!File.Exists(path))
                return OpenTemporary();

            // Opening the old file also shows that it may be written.
            _stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!_stream.CanSeek || IsDevice(path) || IsDevice(RealPaths.Of(path)))
                return _stream;
            _stream.Dispose();
            return OpenTemporary();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw Failure(cause);
        }
    }

    public void Commit()
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            _stream?.Dispose();
            if (_temporary is not null)
                File.Move(_temporary, _target!, overwrite: true);
            Forget();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw Failure(cause);
        }
    }

    public void Dispose()
    {
        _stream?.Dispose();
        if (_temporary is not null)
            File.Delete(_temporary);
        Forget();
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";

    private FileStream OpenTemporary()
    {
        // Renaming onto a link would replace the link, and not the file that it leads to.
        var target = new FileInfo(_target = RealPaths.Of(path));
        target.Directory?.Create();
        Starting?.Invoke();
        string temporary = Path.Join(target.DirectoryName, $".{Path.GetRandomFileName()}");
        lock (Unfinished)
        {
            _stream = new FileStream(
                temporary, FileMode.CreateNew, FileAccess.Write, FileShare.Read | FileShare.Delete, bufferSize: 0);
            Unfinished.Add(_temporary = temporary);
        }
        if (target.Exists && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(temporary, target.UnixFileMode);
        return _stream;
    }

    private void Forget()
    {
        if (_temporary is null)
            return;
        lock (Unfinished)
            Unfinished.Remove(_temporary);
        _temporary = null;
    }

    private ProcessingException Failure(Exception cause) =>
        OutputFailure.Of(cause, new Location(FileUris.FromPath(path), 0, 0));
}
