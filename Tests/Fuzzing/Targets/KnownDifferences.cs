using System.Text.RegularExpressions;

namespace Tests.Fuzzing.Targets;

/// <summary>Where our XML parser differs from XmlReader for a reason. The sections are those of XML 1.0.</summary>
internal static class KnownDifferences
{
    /// <summary>Patterns for the input, our error and XmlReader's. The lack of an error reads "accepted".</summary>
    private static readonly (Regex Input, Regex Ours, Regex Theirs)[] Rows =
    [
        // XmlReader has only version 1.0, and takes all that starts so. §2.8 allows 1. and any digits.
        Row(theirs: "^Version number"),
        Row(ours: "^The XML version \"1.0"),

        // It does not check the name of an encoding that it has no use for.
        Row(ours: "is not the name of an encoding"),

        // It has the name characters of the fourth edition.
        Row(input: @"[\uD800-\uDBFF\u203F\uFEFF\uFFFD\u0663]|&#x1F", ours: "^accepted$"),

        // Namespaces in XML §3 and §7: xmlns is no prefix of an element, and the names in a DTD are QNames too.
        Row(ours: "cannot have the prefix xmlns|:.* is not allowed as the name of"),

        // §2.10 and §4.2.2 make these errors, but not fatal ones.
        Row(theirs: "invalid xml:space value|^Fragment identifier"),

        // §2.11: only external entities have their line ends normalized.
        Row(input: "<!ENTITY.*&#(13|xD);", ours: "^accepted$", theirs: "^accepted$"),

        // The value of xml:id is normalized (xml:id §4).
        Row(input: "xml:id", ours: "^accepted$", theirs: "^accepted$"),

        // §4.3.2: it lets markup run over the end of an entity.
        Row(input: "␞|<!ENTITY %", ours: "is never closed|but the entity ends here"),

        // §4.4.8: a parameter entity in a declaration stands between spaces, so a literal may follow it directly.
        Row(input: "%\\w+;[\"']", ours: "^accepted$", theirs: "^Incomplete DTD"),

        // §4.1: a standalone document declares its entities in the internal subset itself.
        Row(ours: "^A standalone document cannot use|^The parameter entity .* is not declared"),

        // The resolver that it is given cannot tell a public identifier from an equal system identifier.
        Row(theirs: "^Unable to find"),

        // It loses an entity that is not declared in a default value. We lose nothing.
        Row(input: "<!ATTLIST[^>]*&", ours: "^The entity &.* is not declared"),
    ];

    public static bool Explain(string input, string ourError, string theirError) => Array.Exists(Rows, row =>
        row.Ours.IsMatch(ourError ?? "accepted") && row.Theirs.IsMatch(theirError ?? "accepted")
        && row.Input.IsMatch(input));

    private static (Regex, Regex, Regex) Row(string input = "", string ours = "", string theirs = "") =>
        (new($"(?s){input}"), new($"(?s){ours}"), new($"(?s){theirs}"));
}
