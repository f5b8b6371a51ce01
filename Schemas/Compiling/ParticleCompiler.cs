using Xslt.Schemas.Components;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>Compiles particles and model groups (XSD 1.1 part 1 §3.7 to §3.9).</summary>
internal sealed class ParticleCompiler
{
    private readonly SchemaCompiler _schema;

    public ParticleCompiler(SchemaCompiler schema)
    {
        _schema = schema;
        Groups = new(definition => CompileGroup(definition.Children.First()));
    }

    /// <summary>The named groups.</summary>
    public Compiled<ModelGroup> Groups { get; }

    public ModelGroup GroupOf(SchemaElement definition) => Groups[definition];

    /// <summary>Null for a particle that may not occur at all.</summary>
    public Particle? Compile(SchemaElement element)
    {
        RunGuard.Descend();
        (string? least, string? most) = (element["minOccurs"], element["maxOccurs"]);
        long min = least is null ? 1 : AttributeRule.ParseCount(least);
        long max = most is null ? 1 : most == "unbounded" ? Particle.Unbounded : AttributeRule.ParseCount(most);
        if (min > max)
        {
            string message =
                $"minOccurs is {least ?? "1 by default"}, which is more than the maxOccurs of {most ?? "1"}";
            if (least is not null || max > 0)
                throw element.Error(message, "minOccurs");
            element.Tolerate(message, "maxOccurs");
        }

        if (max == 0)
        {
            element.Context.Faults.CompileUnused(() => TermOf(element));
            return null;
        }

        var particle = new Particle(TermOf(element), min, max) { Location = element.Location };
        return particle.IsAll && max > 1
            ? throw element.Error("An all-group cannot be repeated", "maxOccurs")
            : particle;
    }

    private Term TermOf(SchemaElement element) => element.Kind switch
    {
        "element" => _schema.Elements.Declare(
            element["ref"] is null ? element : _schema.Definitions.Find(SymbolSpace.Element, element, "ref")),
        "group" => Groups[_schema.Definitions.Find(SymbolSpace.Group, element, "ref")],
        "any" => WildcardCompiler.Compile(element, _schema.Definitions),
        _ => CompileGroup(element),
    };

    /// <summary>§3.8.6.2. An all-group within another is merged with it.</summary>
    private ModelGroup CompileGroup(SchemaElement group)
    {
        bool isAll = group.Kind == "all";
        List<Particle> particles = [];
        foreach (SchemaElement child in group.Children)
        {
            Particle? particle = Compile(child);
            if (isAll && child.Kind == "group")
            {
                particles.AddRange(particle is { IsAll: true, Min: 1, Term: ModelGroup inner }
                    ? inner.Particles
                    : throw child.Error("An all-group can refer only to another all-group, which must occur just once"));
            }
            else if (particle is not null)
            {
                particles.Add(
                    particle.IsAll ? throw child.Error($"An all-group cannot be part of a {group.Kind}") : particle);
            }
        }
        return new(
            isAll ? Compositor.All : group.Kind == "choice" ? Compositor.Choice : Compositor.Sequence, [.. particles]);
    }
}
