using System.Runtime.InteropServices;

namespace Xslt.Cli.Running;

/// <summary>
/// Standard output or standard error on Unix. The streams of <see cref="Console"/> start a thread and switch a
/// terminal's keypad mode, and a <see cref="FileStream"/> does not move the position that it shares with the shell.
/// </summary>
internal sealed partial class StandardStream(int descriptor) : Stream
{
    private const int Interrupted = 4;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static Stream OpenOutput() =>
        OperatingSystem.IsWindows() ? WindowsConsole.OpenOutput() : new StandardStream(1);

    public static TextWriter OpenError() =>
        new StreamWriter(OperatingSystem.IsWindows() ? WindowsConsole.OpenError() : new StandardStream(2))
        {
            AutoFlush = true,
        };

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written = Write(descriptor, buffer, (nuint)buffer.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
                buffer = buffer[(int)written..];
            else if (error == WouldBlock)
                Thread.Sleep(1);
            else if (error != Interrupted && descriptor == 1)
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
            else if (error != Interrupted)
                return; // There is nowhere to report that errors cannot be reported.
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nuint count);
}
