using System.CommandLine;
using XPath.Core.Model.Naming;
using Xslt.Cli.Options;

namespace Xslt.Cli.Foreign;

/// <summary>
/// Turns the arguments of Saxon and xsltproc into ours, so that scripts written for those keep working. Each of their
/// options is known by its whole name, so that none is read as one of our short options with a value.
/// </summary>
internal static class ForeignSpellings
{
    public static string[] Translate(string[] arguments, Command command)
    {
        List<string> ours = [], sources = [];
        for (int i = 0; i < arguments.Length; i++)
        {
            string argument = arguments[i];
            string[] named = argument.Split(':', 2);
            if (argument == "--")
                return [.. ours, .. arguments.AsSpan(i), .. sources];

            if (XsltprocOptions.Translate(arguments.AsSpan(i)) is var (meaning, values))
            {
                ours.AddRange(meaning);
                i += values;
            }
            else if (command.TakingValue(argument) is not null && i + 1 < arguments.Length)
            {
                ours.AddRange(argument, arguments[++i]);
            }
            else if (named is ["-xsl", var stylesheet])
            {
                ours.Insert(0, stylesheet);
            }
            else if (named is ["-s" or "-json", var source])
            {
                // It is an input even if the stylesheet comes later, as a plain argument.
                sources.Add(source);
                ours.AddRange(named[0] == "-json" ? ["--input-format", "json"] : []);
            }
            else
            {
                ours.AddRange(SaxonOptions.Translate(named[0], named.ElementAtOrDefault(1)) ?? OfParameter(argument));
            }
        }
        return [.. ours, .. sources];
    }

    /// <summary>Both write <c>Q{uri}local</c> as <c>{uri}local</c>.</summary>
    public static string OurName(string name) => name.StartsWith('{') ? $"Q{name}" : name;

    private static string[] OfParameter(string argument) => argument switch
    {
        ['+', .. var setting] when IsSetting(setting) => ["--param-doc", OurName(setting)],
        ['?', .. var setting] when IsSetting(setting) => ["--param-expr", OurName(setting)],
        ['!', .. var setting] when IsSetting(setting) => ["--set", setting],
        _ when IsSetting(argument) && !Path.Exists(argument) => ["--param", OurName(argument)],
        _ => [argument],
    };

    private static bool IsSetting(string text) => OurName(text) is var setting
        && Declare.EqualsSignIn(setting) is > 0 and int equals && EQName.Parse(setting[..equals]) is not null;
}
