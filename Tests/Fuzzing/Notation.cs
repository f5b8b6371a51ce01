using System.Globalization;
using System.Text.RegularExpressions;

namespace Tests.Fuzzing;

/// <summary>Inputs in files. A UTF-16 unit that an editor might spoil is in hexadecimal, as ‹D›.</summary>
internal static partial class Notation
{
    [GeneratedRegex("‹([0-9A-F]{1,4})›")]
    private static partial Regex Escape { get; }

    [GeneratedRegex(@"[\p{C}\p{Zl}\p{Zp}‹-[\n]]")]
    private static partial Regex Fragile { get; }

    public static string Read(string text) => Escape.Replace(
        text, match => $"{(char)int.Parse(match.Groups[1].Value, NumberStyles.HexNumber, null)}");

    public static string Write(string input) => Fragile.Replace(input, match => $"‹{(int)match.Value[0]:X}›");
}
