using XPath.Core.Diagnostics;
using XPath.Core.Model.Naming;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Foreign;

/// <summary>The options of xsltproc, each of which is written with one dash or two.</summary>
internal static class XsltprocOptions
{
    /// <summary>
    /// Our arguments for the first of some, and how many values it takes. Null if it is none of these.
    /// </summary>
    /// <exception cref="UsageException">It asks for what this tool does not do.</exception>
    public static (string[] Ours, int Values)? Translate(ReadOnlySpan<string> arguments)
    {
        string option = arguments[0];
        if (option is not ['-', _, ..])
            return null;
        string name = option[(option[1] == '-' ? 2 : 1)..];
        return (name, arguments[1..].ToArray()) switch
        {
            ("stringparam", [var key, var text, ..]) => (["--param", $"{ForeignSpellings.OurName(key)}={text}"], 2),
            ("param", [var key, var path, ..]) when EQName.Parse(ForeignSpellings.OurName(key)) is not null =>
                (["--param-of-input", $"{ForeignSpellings.OurName(key)}={path}"], 2),
            ("output" or "path" or "encoding", [var value, ..]) => ([$"--{name}", value], 1),
            ("maxdepth", [var depth, ..]) => (AtLeast("call-depth", Limits.Default.CallDepth, depth), 1),
            ("maxparserdepth", [var depth, ..]) => (AtLeast("nesting", Limits.Default.Nesting, depth), 1),
            ("xinclude" or "timing" or "profile" or "verbose" or "novalid" or "nodtdattr" or "noout", _) =>
                ([$"--{name}"], 0),
            ("version" or "V", _) => (["--version"], 0),
            ("norman", _) => (["--profile"], 0),
            ("load-trace", _) => (["--verbose"], 0),
            ("html", _) => (["--input-format", "html"], 0),

            // These ask for what is done anyway, or for what changes no result.
            ("nonet" or "huge" or "repeat" or "nodict", _) => ([], 0),
            ("maxvars", [_, ..]) => ([], 1),
            ("catalogs", _) when string.IsNullOrEmpty(Environment.GetEnvironmentVariable("SGML_CATALOG_FILES")) =>
                ([], 0),

            _ => WhyRefused(name, isOurs: option == "--param") is { } reason
                ? throw new UsageException($"xsltproc's option {option} is not supported: {reason}.")
                : null,
        };
    }

    private static string? WhyRefused(string name, bool isOurs) => name switch
    {
        "catalogs" => "SGML catalogs are not read. Name an XML catalog with --catalog, or unset SGML_CATALOG_FILES",
        "nowrite" or "nomkdir" or "writesubtree" => "to write only below the folder of the output, use --sandbox",
        "debug" => "to see the result as a tree, use --set method=xml --set indent=yes",
        "dumpextensions" => "ask function-available() and element-available()",
        "seed-rand" => "use random-number-generator() with a seed",
        "xincludestyle" => "modules are joined by xsl:include alone",
        "stringparam" or "param" when !isOurs => "it needs a name and a value",
        "output" or "path" or "encoding" or "maxdepth" or "maxparserdepth" or "maxvars" => "it needs a value",
        _ => null,
    };

    /// <summary>The option raises a limit there that is far lower than ours.</summary>
    private static string[] AtLeast(string limit, int usual, string value) =>
        int.TryParse(value, System.Globalization.CultureInfo.InvariantCulture, out int asked) && asked <= usual
            ? []
            : ["--limit", $"{limit}={value}"];
}
