using System.Runtime.InteropServices;
using System.Text;

namespace Xslt.Cli.Running;

/// <summary>
/// Standard output and standard error on Windows. A console takes bytes in its own code page, so it is given UTF-16,
/// which it takes as it is. A file or a pipe gets the bytes unchanged.
/// </summary>
internal static partial class WindowsConsole
{
    private const int ErrorHandle = -12;
    private const uint ReadsEscapes = 4;

    public static Stream OpenOutput() => Open(Console.IsOutputRedirected, Console.OpenStandardOutput);

    public static Stream OpenError() => Open(Console.IsErrorRedirected, Console.OpenStandardError);

    /// <summary>Asks the console to act on the codes for colour, which an old one would print.</summary>
    public static bool EnableEscapes()
    {
        nint console = GetStdHandle(ErrorHandle);
        return GetConsoleMode(console, out uint mode) != 0 && SetConsoleMode(console, mode | ReadsEscapes) != 0;
    }

    private static Stream Open(bool isRedirected, Func<Stream> open)
    {
        if (isRedirected)
            return open();

        // With this encoding alone, .NET writes characters and leaves the console's code page as it is.
        Console.OutputEncoding = Encoding.Unicode;
        return Encoding.CreateTranscodingStream(open(), Encoding.Unicode, Encoding.UTF8);
    }

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial int GetConsoleMode(nint console, out uint mode);

    [LibraryImport("kernel32")]
    private static partial int SetConsoleMode(nint console, uint mode);
}
