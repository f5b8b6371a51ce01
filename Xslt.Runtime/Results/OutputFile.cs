using XPath.Core.Resources;
using XPath.Core.Serialization;

namespace Xslt.Runtime.Results;

/// <summary>
/// A file that is written under another name and renamed when it is whole, so that a failed transformation leaves the
/// old file as it was, and a file can be transformed onto itself.
/// </summary>
internal sealed class OutputFile(string path) : IDisposable
{
    private FileStream? _stream;
    private string? _temporary;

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

    public Stream Open()
    {
        try
        {
            var target = new FileInfo(path);
            if (Directory.Exists(path))
                throw new IOException("It is a folder");
            target.Directory?.Create();

            // Renaming would replace a link, a device or a pipe. The last two have no length.
            bool isOrdinary = !target.Exists || (target.LinkTarget is null && target.Length > 0);
            if (isOrdinary && target.Exists)
                target.OpenWrite().Dispose();
            string written = isOrdinary ? Path.Join(target.DirectoryName, $".{Path.GetRandomFileName()}") : path;
            _stream = new FileStream(written, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
            _temporary = isOrdinary ? written : null;
            if (isOrdinary && target.Exists && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(written, target.UnixFileMode);
            return _stream;
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw Failure(cause);
        }
    }

    public void Commit()
    {
        try
        {
            _stream?.Dispose();
            if (_temporary is not null)
                File.Move(_temporary, path, overwrite: true);
            _temporary = null;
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
    }

    private ProcessingException Failure(Exception cause) =>
        OutputFailure.Of(cause, new Location(FileUris.FromPath(path), 0, 0));
}
