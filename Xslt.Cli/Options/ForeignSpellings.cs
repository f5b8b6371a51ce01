using System.CommandLine;
using XPath.Core.Model.Naming;

namespace Xslt.Cli.Options;

/// <summary>
/// Turns the arguments of Saxon and xsltproc into ours, so that scripts written for those keep working.
/// </summary>
internal static class ForeignSpellings
{
    public static string[] Translate(string[] arguments, Command command)
    {
        List<string> ours = [];
        for (int i = 0; i < arguments.Length; i++)
        {
            switch (arguments.AsSpan(i))
            {
                case ["--", ..]:
                    return [.. ours, .. arguments.AsSpan(i)];
                case ["--stringparam", var name, var text, ..]:
                    ours.AddRange("--param", $"{OurName(name)}={text}");
                    i += 2;
                    break;
                case ["--param", var name, var expression, ..] when EQName.Parse(OurName(name)) is not null:
                    ours.AddRange("--param-expr", $"{OurName(name)}={expression}");
                    i += 2;
                    break;
                case [['-', _, ..] option, var value, ..] when TakesValue(command, option):
                    ours.AddRange(option, value);
                    i++;
                    break;
                case [['-', 'x', 's', 'l', ':', .. var stylesheet], ..]:
                    ours.Insert(0, stylesheet);
                    break;
                default:
                    ours.AddRange(OfSaxon(arguments[i]));
                    break;
            }
        }
        return [.. ours];
    }

    private static bool TakesValue(Command command, string name) => command.Options.Any(
        option => option.Arity.MinimumNumberOfValues > 0 && (option.Name == name || option.Aliases.Contains(name)));

    private static string[] OfSaxon(string argument) => argument.Split(':', 2) switch
    {
        ["-s", var input] => [input],
        ["-json", var input] => [input, "--input-format", "json"],
        ["-o", var output] => ["--output", output],
        ["-it"] => ["--template", $"Q{{{Namespaces.Xslt}}}initial-template"],
        ["-it", var name] => ["--template", OurName(name)],
        ["-im", var name] => ["--mode", OurName(name)],
        ["-catalog", var files] => [.. files.Split(';').SelectMany(file => (string[])["--catalog", file])],
        ["-xi"] or ["-xi", "on"] => ["--xinclude"],
        ["-ea"] or ["-ea", "on"] => ["--enable-assertions"],
        ["-xi" or "-ea", "off"] => [],
        ["-t"] => ["--timing"],
        _ => argument switch
        {
            ['+', .. var setting] when IsSetting(setting) => ["--param-doc", OurName(setting)],
            ['?', .. var setting] when IsSetting(setting) => ["--param-expr", OurName(setting)],
            ['!', .. var setting] when IsSetting(setting) => ["--set", setting],
            _ when IsSetting(argument) && !Path.Exists(argument) => ["--param", OurName(argument)],
            _ => [argument],
        },
    };

    private static bool IsSetting(string text) => OurName(text) is var setting
        && Declare.EqualsSignIn(setting) is > 0 and int equals && EQName.Parse(setting[..equals]) is not null;

    /// <summary>Both write <c>Q{uri}local</c> as <c>{uri}local</c>.</summary>
    private static string OurName(string name) => name.StartsWith('{') ? $"Q{name}" : name;
}
