using XPath.Core.Model.Collections;
using XPath.Core.Types;

namespace XPath.Core.Functions.Library;

/// <summary>
/// The options that a function takes, each declared as <c>"name as type"</c>, and the option parameter conventions
/// (F&amp;O 4.0 §1.7) by which a map gives them.
/// </summary>
internal sealed class OptionSet(string function, params string[] declarations)
{
    private Dictionary<string, Option> ByName => field ??= declarations.Select(Parse).ToDictionary(one => one.Name);

    /// <summary>Checks the names of the options and coerces their values. A key in a namespace is ignored.</summary>
    public Options Read(MapItem map)
    {
        MapItem coerced = map.RecordType is null ? map : MapItem.Empty;
        foreach ((Item key, Sequence value) in map)
        {
            if (key.IsStringLike && ByName.TryGetValue(key.AsString, out Option? option))
                coerced = coerced.Put(key, option.Coercion.Apply(value, option.Role));
            else if (key.Kind != ItemKind.QName || key.AsQName.Namespace.Length == 0)
                throw Unknown(key);
        }
        return new Options(coerced);
    }

    private ProcessingException Unknown(Item key) =>
        ErrorCode.XPTY0004.Error($"{function}() has no option for {key}; it has {string.Join(", ", ByName.Keys)}");

    private Option Parse(string declaration)
    {
        string[] parts = declaration.Split(" as ", 2);
        (string name, string type) = (parts[0], parts[1]);
        return new(name, Coercion.To(Signature.ParseType(type)), new Role($"the option '{name}' of {function}()"));
    }

    private sealed record Option(string Name, Coercion Coercion, Role Role);
}

/// <summary>The options of one call, already coerced to their types.</summary>
internal readonly struct Options(MapItem values)
{
    /// <summary>The value, which is empty if the option is not given.</summary>
    public Sequence this[string name] => values[name];

    public bool Has(string name) => values.TryGet(name, out _);

    public bool Boolean(string name, bool fallback = false) =>
        this[name] is { IsEmpty: false } value ? value.Only.AsBoolean : fallback;

    /// <summary>The string value, or null if the option is not given or is empty.</summary>
    public string? String(string name) => this[name] is { IsEmpty: false } value ? value.Only.StringValue : null;
}
