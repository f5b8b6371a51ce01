namespace Xslt.Schemas.Validating;

/// <summary>
/// The IDs of a validated tree, the references to them, and its unparsed entities (XSD 1.1 part 1 §3.3.4.5, §3.16.4).
/// </summary>
internal sealed class IdTable(ErrorLog errors)
{
    /// <summary>The number of the element that each ID stands for.</summary>
    private readonly Dictionary<string, long> _ids = [];

    private readonly List<(string Id, Place Place)> _forwardReferences = [];
    private HashSet<string>? _entities;

    /// <summary>Whether the rules apply, as they do only to a whole document.</summary>
    public bool IsEnforced { get; set; }

    public bool ChecksEntities { get; init; }

    public void DeclareEntity(string name) => (_entities ??= []).Add(name);

    /// <summary>Takes a typed value. An ID stands for the element that has it in an attribute or a child.</summary>
    public void Add(Sequence value, OpenElement? owner, in Place place)
    {
        foreach (Item item in IsEnforced ? value : Sequence.Empty)
        {
            AtomicType type = item.Type.BuiltIn;
            if (type == AtomicType.Id)
                AddId(item.AsString, owner, place);
            else if (type == AtomicType.IdRef && !_ids.ContainsKey(item.AsString))
                _forwardReferences.Add((item.AsString, place));
            else if (type == AtomicType.Entity && ChecksEntities && _entities?.Contains(item.AsString) != true)
                errors.Add($"The document declares no unparsed entity \"{item.AsString}\"", place);
        }
    }

    /// <summary>Checks the references, and starts afresh.</summary>
    public void Finish()
    {
        foreach ((string id, Place place) in _forwardReferences)
        {
            if (!_ids.ContainsKey(id))
                errors.Add($"Nothing has the ID \"{id}\"", place, ErrorCode.XTTE1555);
        }

        _ids.Clear();
        _forwardReferences.Clear();
    }

    private void AddId(string id, OpenElement? owner, in Place place)
    {
        if (owner is null)
            errors.Add(
                $"The ID \"{id}\" stands for no element, as it is the content of the outermost",
                place,
                ErrorCode.XTTE1555);
        else if (!_ids.TryAdd(id, owner.Number) && _ids[id] != owner.Number)
            errors.Add($"The ID \"{id}\" is used more than once", place, ErrorCode.XTTE1555);
    }
}
