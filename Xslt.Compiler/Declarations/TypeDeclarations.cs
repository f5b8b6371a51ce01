using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:item-type</c> and <c>xsl:record-type</c> (XSLT 4.0 §5.4).</summary>
internal static class TypeDeclarations
{
    /// <summary>Declares the types, and returns the function declarations that the record types imply.</summary>
    public static List<Declaration> Declare(CompilationUnit unit)
    {
        List<(NamedType Type, Declaration Declaration)> types = [];
        IEnumerable<Declaration> all = unit.Declarations("item-type").Concat(unit.Declarations("record-type"));
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupBy(all, NameOf))
        {
            Declaration winner = unit.Winner(rivals, ErrorCode.XTSE4030, $"The type {rivals.Key}");
            types.Add((TypeOf(unit.Compilation, rivals.Key, winner.Element), winner));
            unit.Add(types[^1].Type);
        }

        // Each definition is read now that all names are known, and never later by a thread that runs the package.
        List<Declaration> constructors = [];
        foreach ((NamedType type, Declaration declaration) in types)
        {
            if (type.Type is RecordType record && type.IsRecord)
                constructors.Add(declaration with { Element = ConstructorOf(record, declaration.Element) });
        }
        return constructors;
    }

    private static QName NameOf(Element element)
    {
        ElementAttribute attribute = element.Find("name")!;
        string unprefixed = element.Static.CastingNamespaces.DefaultNamespace;
        QName name = element.Resolve(attribute.Value, attribute.Location, unprefixed);
        return Element.IsReserved(name.Namespace)
            ? throw element.Error(ErrorCode.XTSE4030, $"The name {name} is in a reserved namespace", "name")
            : name;
    }

    private static NamedType TypeOf(Compilation compilation, QName name, Element element)
    {
        return new NamedType(name, element.Location, element.Is("record-type") ? ReadRecord : ReadAlias)
        {
            IsRecord = element.Is("record-type"),
            Visibility = element.DeclaredVisibility(),
        };

        ItemType ReadRecord() => new RecordType(name, () => [.. FieldsOf(compilation, element)]);

        ItemType ReadAlias() =>
            compilation.Attempt(element.DeclaredItemType, element.Find("as")?.Location) ?? ItemType.Any;
    }

    private static List<RecordField> FieldsOf(Compilation compilation, Element record)
    {
        List<RecordField> fields = [];
        foreach (Element field in record.ChildrenNamed("field"))
            field.IsBroken = !compilation.Attempt(() => fields.Add(FieldOf(field, fields)), field.Location);
        return fields;
    }

    private static RecordField FieldOf(Element field, List<RecordField> earlier)
    {
        string name = field.Token("name")!;
        if (!XmlCharacters.IsNCName(name))
            throw field.Error(ErrorCode.XTSE0020, $"The name of a field must be an NCName, not \"{name}\"", "name");
        if (earlier.Exists(other => other.Name == name))
            throw field.Error(ErrorCode.XTSE4050, $"The record type has two fields named {name}", "name");
        return new RecordField(name, field.DeclaredType() ?? SequenceType.Any);
    }

    /// <summary>The <c>xsl:function</c> that §5.4.2 gives for a record type.</summary>
    private static Element ConstructorOf(RecordType type, Element record)
    {
        QName name = type.Name!;
        string written = $"Q{{{name.Namespace}}}{name.Lexical}";
        string entries = string.Join(", ", type.Fields.Select(field => $"'{field.Name}': ${field.Name} "));
        Element function = record.Imply("function", ("name", written), ("as", written));
        function.Attributes.AddRange(record.Attributes.Where(attribute => attribute.Name.Is("", "visibility")));
        foreach (Element field in record.ChildrenNamed("field"))
        {
            Element parameter = field.Imply("param");
            parameter.Attributes.AddRange(field.Attributes);
            if (field.Find("default") is { } value)
            {
                parameter.Attributes.Add(value with { Name = QName.Of("select") });
                parameter.Attributes.Add(value with { Name = QName.Of("required"), Value = "no" });
            }
            function.Children.Add(parameter);
        }
        function.Children.Add(function.Imply("sequence", ("select", $"{{ {entries}}}")));
        return function;
    }
}
