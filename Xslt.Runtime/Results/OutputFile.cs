using XPath.Core.Resources;
using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>
/// A file that is written under another name and renamed when it is whole, so that a failed transformation leaves the
/// old file as it was, and a file can be transformed onto itself. Where a rename would lose the old file's owner or its
/// other names, the whole result is copied into it instead. A device or a pipe is written directly.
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
            if (!File.Exists(path) && !IsWindowsDevice(path))
                return OpenTemporary();

            // Opening the old file also shows that it may be written.
            _stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            if (!_stream.CanSeek || IsWindowsDevice(path) || IsDevice(path) || IsDevice(RealPaths.Of(path)))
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
            if (_temporary is not null && !TryRename(_temporary, _target!))
                CopyInto(_temporary, _target!);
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

    /// <summary>The full path of <c>NUL</c> or <c>CON</c> starts so.</summary>
    private static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows() && path.StartsWith(@"\\.\", StringComparison.Ordinal) && !path.Contains(':');

    private static bool TryRename(string temporary, string target)
    {
        if (!File.Exists(target))
        {
            File.Move(temporary, target, overwrite: true);
            return true;
        }
        if (OperatingSystem.IsWindows() || Path.GetDirectoryName(temporary) != Path.GetDirectoryName(target)
            || !FileOwnership.TryTakeOver(target, temporary))
        {
            return false;
        }
        try
        {
            // A change of owner clears some of the mode, so that comes second.
            File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            File.Move(temporary, target, overwrite: true);
            return true;
        }
        catch (IOException)
        {
            // A file that is mounted into a container cannot be replaced.
            return false;
        }
    }

    /// <summary>The lock keeps a signal from ending the process when the file is half written.</summary>
    private static void CopyInto(string temporary, string target)
    {
        lock (Unfinished)
        {
            using (var old = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
            using (FileStream result = File.OpenRead(temporary))
            {
                result.CopyTo(old);
                old.SetLength(result.Length);
            }
            File.Delete(temporary);
        }
    }

    private FileStream OpenTemporary()
    {
        // Renaming onto a link would replace the link, and not the file that it leads to.
        var target = new FileInfo(_target = RealPaths.Of(path));
        if (target.Directory is { Exists: false } folder)
            folder.Create();
        Starting?.Invoke();
        try
        {
            return CreateIn(target.DirectoryName, target.Exists);
        }
        catch (Exception refused) when (target.Exists && refused is IOException or UnauthorizedAccessException)
        {
            // The file may be written, though its folder may not.
            return CreateIn(Path.GetTempPath(), isPrivate: true);
        }
    }

    /// <summary>What is to replace a file is private until it has the mode of that.</summary>
    private FileStream CreateIn(string? folder, bool isPrivate)
    {
        string temporary = Path.Join(folder, $".{Path.GetRandomFileName()}");
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Read | FileShare.Delete,
            BufferSize = 0,
        };
        if (isPrivate && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        lock (Unfinished)
        {
            _stream = new FileStream(temporary, options);
            Unfinished.Add(_temporary = temporary);
        }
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
