using XPath.Core.Resources;

namespace Xslt.Runtime.Results;

/// <summary>
/// A file that is written under another name and renamed when it is whole, so that a failed transformation leaves the
/// old file as it was, and a file can be transformed onto itself.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string _path;
    private string? _temporary;

    public OutputFile(string path)
    {
        _path = path;
        try
        {
            var target = new FileInfo(path);
            if (Directory.Exists(path))
                throw new IOException("It is a folder");
            target.Directory?.Create();

            // Renaming would replace a link, a device or a pipe. The last two have no length.
            bool isOrdinary = !target.Exists || (target.LinkTarget is null && target.Length > 0);
            _temporary = isOrdinary ? Path.Join(target.DirectoryName, $".{Path.GetRandomFileName()}") : null;
            if (isOrdinary && target.Exists)
                target.OpenWrite().Dispose();
            Stream = new FileStream(_temporary ?? path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
            if (isOrdinary && target.Exists && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(_temporary!, target.UnixFileMode);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(error);
        }
    }

    public Stream Stream { get; }

    public void Commit()
    {
        try
        {
            Stream.Dispose();
            if (_temporary is not null)
                File.Move(_temporary, _path, overwrite: true);
            _temporary = null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure(error);
        }
    }

    public void Dispose()
    {
        Stream.Dispose();
        if (_temporary is not null)
            File.Delete(_temporary);
    }

    private ProcessingException Failure(Exception cause)
    {
        ProcessingException error = ErrorCode.OutputFailed.Error(
            $"The file cannot be written: {cause.Message}", cause, new Location(FileUris.FromPath(_path), 0, 0));
        error.During(ProcessingStage.Output);
        return error;
    }
}
