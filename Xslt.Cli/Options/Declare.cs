using System.CommandLine;
using System.CommandLine.Parsing;
using XPath.Core.Diagnostics;
using XPath.Core.Reading;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Options;

/// <summary>Declares options and arguments, and reads their values.</summary>
internal static class Declare
{
    public static Option<bool> Flag(this Command command, string name, string description, params string[] aliases) =>
        Add(command, new Option<bool>(name, aliases) { Description = description, Arity = ArgumentArity.Zero });

    /// <summary>An option with a value. Its form is as the help shows it: <c>--output FILE</c>.</summary>
    public static Option<string> Value(
        this Command command, string form, string description, params string[] aliases) =>
        Valued<string>(command, form, description, aliases);

    /// <summary>An option that can be given any number of times.</summary>
    public static Option<string[]> Values(
        this Command command, string form, string description, params string[] aliases) =>
        Valued<string[]>(command, form, description, aliases);

    /// <summary>An argument that names files. What looks like an option is taken for one only if it exists.</summary>
    public static Argument<T> Files<T>(this Command command, string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        argument.Validators.Add(result =>
        {
            Token? stray = result.Tokens.FirstOrDefault(it => it.Value is ['-', _, ..] && !Path.Exists(it.Value));
            if (stray is not { Value: var unknown })
                return;
            string? meant =
                Spelling.Nearest(unknown, command.Options.Where(option => !option.Hidden), it => it.Name)?.Name;
            result.AddError($"There is no option {unknown}.{(meant is null ? "" : $" Did you mean {meant}?")}");
        });
        command.Add(argument);
        return argument;
    }

    /// <summary>Leaves an option out of the help.</summary>
    public static Option<T> Hide<T>(this Option<T> option)
    {
        option.Hidden = true;
        return option;
    }

    /// <summary>The option of a name or alias, if it takes a value.</summary>
    public static Option? TakingValue(this Command command, string name) => command.Options.FirstOrDefault(
        option => option.Arity.MinimumNumberOfValues > 0 && (option.Name == name || option.Aliases.Contains(name)));

    public static string? EncodingIn(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var name when Encodings.Find(name) is not null => name,
        var name => throw option.Refusal(name, "the name of an encoding, such as windows-1252"),
    };

    /// <summary>The values of an option, each split as <c>NAME=VALUE</c>.</summary>
    public static (string Name, string Value)[] Settings(this ParseResult parsed, Option<string[]> option) =>
        Array.ConvertAll(parsed.GetValue(option)!, setting => EqualsSignIn(setting) is > 0 and int equals
            ? (setting[..equals], setting[(equals + 1)..])
            : throw option.Refusal(setting));

    /// <summary>A name such as <c>Q{a=b}c</c> may hold an equals sign itself.</summary>
    public static int EqualsSignIn(string setting) =>
        setting.IndexOf('=', setting.StartsWith("Q{", StringComparison.Ordinal) ? setting.IndexOf('}') + 1 : 0);

    public static UsageException Refusal(this Option option, string given, string? expected = null) =>
        new($"{option.Name} takes {expected ?? option.HelpName}, but is given '{given}'.");

    public static int Positive(this Option option, string text) =>
        int.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out int value) && value > 0
            ? value
            : throw option.Refusal(text, "a positive whole number");

    private static Option<T> Valued<T>(Command command, string form, string description, string[] aliases)
    {
        string[] parts = form.Split(' ');
        return Add(command, new Option<T>(parts[0], aliases) { Description = description, HelpName = parts[1] });
    }

    private static Option<T> Add<T>(Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }
}
