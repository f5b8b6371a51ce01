using XPath.Core.Model.Naming;
using Xslt.Cli.Shell;

namespace Xslt.Cli.Foreign;

/// <summary>
/// The options of Saxon's <c>Transform</c>, of versions 9 to 12, which are written <c>-name:value</c>.
/// </summary>
internal static class SaxonOptions
{
    /// <summary>Our arguments for an option, or null if it is none of Saxon's.</summary>
    /// <exception cref="UsageException">It asks for what this tool does not do.</exception>
    public static string[]? Translate(string name, string? value) => (name, value) switch
    {
        ("-o", not null) => ["--output", value],
        ("-it", null) => ["--template", $"Q{{{Namespaces.Xslt}}}initial-template"],
        ("-it", _) => ["--template", ForeignSpellings.OurName(value)],
        ("-im", not null) => ["--mode", ForeignSpellings.OurName(value)],
        ("-catalog", not null) => ForEachFile("--catalog", value),
        ("-lib", not null) => ForEachFile("--package", value),
        ("-xsd", not null) => ForEachFile("--schema", value),
        ("-xsdversion", "1.0") => ["--xsd-version", value],
        ("-val", null or "strict" or "lax") => ["--validate", value ?? "strict"],
        ("-xi", null or "on") => ["--xinclude"],
        ("-ea", null or "on") => ["--enable-assertions"],
        ("-expand", "off") => ["--nodtdattr"],
        ("-strip", "all" or "none") => ["--strip-space", value],
        ("-now", not null) => ["--now", value],
        ("-threads", not null) => ["--jobs", value],
        ("-t", null) => ["--timing"],
        ("-TP", null) => ["--profile"],
        ("-explain", null) => ["--explain"],

        // These ask for what is done anyway, or for what changes no result.
        ("-xi" or "-ea" or "-dtd" or "-p" or "-xsiloc", "off") or ("-expand" or "-ext", null or "on") => [],
        ("-strip", "ignorable") or ("-outval", "fatal") or ("-warnings", "silent" or "recover") => [],
        ("-xsdversion", "1.1") or ("--suppressXsltNamespaceCheck", _) => [],
        ("-a" or "-jit" or "-l" or "-license" or "-opt" or "-quit" or "-repeat" or "-sa" or "-tree" or "-u", _) => [],
        ("-versionmsg" or "-xmlversion", _) => [],

        _ => WhyRefused(name, value) is { } reason
            ? throw new UsageException(
                $"Saxon's option {name}{(value is null ? "" : $":{value}")} is not supported: {reason}.")
            : null,
    };

    private static string? WhyRefused(string name, string? value) => name switch
    {
        "-o" or "-p" when value is null => null,
        "-config" => "give its settings as options",
        "-cr" or "-init" or "-m" or "-or" => "it names a Java class",
        "-r" or "-x" or "-y" => "it names a Java class. To map URIs to files, use --catalog",
        "-export" or "-relocate" or "-scmin" or "-target" => "compiled stylesheets and schemas are not stored",
        "-T" or "-TB" or "-TJ" or "-Tlevel" or "-Tout" or "-TP" or "-TPxsl" or "-traceout" or "-diag" or "-explain" =>
            "--profile, --explain and fn:trace report to standard error",
        "-nogo" => "use xslt40 check",
        "-ns" => "declare xpath-default-namespace in the stylesheet",
        "-dtd" => "inputs are not validated against their DTDs",
        "-ext" => "to restrict a stylesheet, use --sandbox",
        "-outval" => "an invalid result is always an error",
        "-p" => "the query of a document's URI sets no options",
        "-warnings" => "declare on-multiple-match=\"fail\" on xsl:mode",
        "-xsiloc" => "name the schemas with --schema",
        "-catalog" or "-ea" or "-expand" or "-im" or "-json" or "-lib" or "-now" or "-s" or "-strip" or "-t" or "-threads"
            or "-val" or "-xi" or "-xsd" or "-xsdversion" or "-xsl" => "its value is missing or unknown",
        _ => null,
    };

    private static string[] ForEachFile(string option, string files) =>
        [.. files.Split(';', StringSplitOptions.RemoveEmptyEntries).SelectMany(file => (string[])[option, file])];
}
