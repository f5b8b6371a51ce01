namespace Xslt.Schemas.Compiling;

/// <summary>The components of one kind, each compiled when it is first needed. None may need itself.</summary>
internal sealed class Compiled<T>(Func<SchemaElement, T> compile)
    where T : class
{
    private readonly Dictionary<SchemaElement, T?> _known = [];

    /// <summary>All so far, each after those that it needs.</summary>
    public List<(T Component, SchemaElement Element)> All { get; } = [];

    public bool Has(SchemaElement element) => _known.ContainsKey(element);

    public T this[SchemaElement element]
    {
        get
        {
            if (_known.TryGetValue(element, out T? component))
                return component
                    ?? throw element.Error($"The {element.Kind} {element["name"]} is defined by way of itself");
            RunGuard.Descend();
            _known[element] = null;
            try
            {
                _known[element] = component = compile(element);
            }
            finally
            {
                if (component is null)
                    _known.Remove(element);
            }
            All.Add((component, element));
            return component;
        }
    }
}
