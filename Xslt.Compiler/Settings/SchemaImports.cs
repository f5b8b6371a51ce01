using XPath.Core.Reading.Validating;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Settings;

/// <summary>Compiles <c>xsl:import-schema</c> (XSLT 4.0 §3.13).</summary>
internal static class SchemaImports
{
    /// <summary>Assembles the schema of each role, and checks the elements that name a role.</summary>
    public static void Declare(CompilationUnit unit, List<Element> withRole)
    {
        List<(Declaration Declaration, SchemaImport Import)> all = [];
        unit.ForEach("import-schema", declaration => all.Add((declaration, Read(declaration.Element))));
        foreach (IGrouping<string, (Declaration Declaration, SchemaImport Import)> role in all.GroupBy(RoleOf))
        {
            Element first = role.First().Declaration.Element;
            IEnumerable<SchemaImport> imports = role.GroupBy(one => one.Import.Namespace).SelectMany(rivals => rivals
                .Where(one => one.Declaration.Precedence == rivals.Last().Declaration.Precedence)
                .Select(one => one.Import));
            Schema empty = first.Static.RequireSchemaProcessor().Empty;

            // Without its schema nearly every expression would be an error too, so this one ends the compilation.
            try
            {
                unit.Package.Schemas[role.Key] =
                    empty.With(imports, unit.Compilation.Resources, ErrorCode.XTSE0220);
            }
            catch (ProcessingException error) when (error.Locate(first.Location))
            {
                throw;
            }
        }

        foreach (Element element in withRole)
        {
            if (unit.Package.Schemas.ContainsKey(element.Static.SchemaRole!))
                continue;
            string message = $"No xsl:import-schema has the role {element.Static.SchemaRole}";
            unit.Compilation.Report(
                ErrorCode.XTSE4045.Error(message, element.FindStandard("schema-role")!.Location));
        }
    }

    /// <summary>A name must mean the same in the schemas of all roles and of all packages that are used.</summary>
    public static void CheckCompatible(CompilationUnit unit)
    {
        List<Package> packages = [.. unit.Package.Uses.Select(use => use.Used).Distinct()];
        for (int i = 0; i < packages.Count; i++)
            packages.AddRange([.. packages[i].Uses.Select(use => use.Used).Except(packages)]);
        Schema[] all = [.. unit.Package.Schemas.Values, .. packages.SelectMany(one => one.Contents.Schemas.Values)];
        for (int i = 0; i < all.Length; i++)
        {
            if (all[..i].Select(all[i].ConflictWith).FirstOrDefault(name => name is not null) is not { } name)
                continue;
            Element place = unit.Declarations("import-schema").LastOrDefault()?.Element ?? unit.Root;
            unit.Compilation.Report(place.Error(ErrorCode.XTSE0220, $"Two schemas define {name} differently"));
            return;
        }
    }

    private static string RoleOf((Declaration Declaration, SchemaImport) import) =>
        import.Declaration.Element.Token("role") ?? "";

    private static SchemaImport Read(Element element)
    {
        (string? uri, string? location) = (element.Token("namespace"), element.Token("schema-location"));
        if (element.Token("role") is { } role && !XmlCharacters.IsNCName(role))
            throw element.Error(ErrorCode.XTSE0020, $"A role must be an NCName, not \"{role}\"", "role");
        if (element.Children is [])
        {
            string? resolved = location is null ? null : UriReference.Resolve(element.Static.BaseUri, location);
            return new SchemaImport(uri ?? "", resolved, Node.None, element.Location);
        }

        if (element.Children is not [Element inline] || !inline.Name.Is(Namespaces.Schema, "schema"))
            throw element.Error(ErrorCode.XTSE0010, "xsl:import-schema can contain only one xs:schema");
        if (location is not null)
            throw element.Error(ErrorCode.XTSE0215, "xsl:import-schema cannot have both @schema-location and a schema");
        string? target = inline.Token("targetNamespace");
        return uri is null || uri == target
            ? new SchemaImport(target ?? "", null, inline.InlineSchema, element.Location)
            : throw element.Error(ErrorCode.XTSE0215, $"The schema is for the namespace \"{target}\"", "namespace");
    }
}
