namespace Xslt.Schemas.Validating;

/// <summary>
/// The IDs of a validated tree and the references to them (XSD part 1 §3.3.4, "Validation Root Valid").
/// </summary>
internal sealed class IdTable(ErrorLog errors)
{
    private readonly HashSet<string> _ids = [];
    private readonly List<(string Id, Location? Location)> _forwardReferences = [];

    /// <summary>Whether the rule applies, as it does only to a whole document.</summary>
    public bool IsEnforced { get; set; }

    /// <summary>Takes a typed value. False if it repeats an ID.</summary>
    public bool Add(Sequence value, Location? location)
    {
        bool isNew = true;
        foreach (Item item in value)
        {
            if (AtomicType.IdRef.Matches(item) && !_ids.Contains(item.AsString))
                _forwardReferences.Add((item.AsString, location));
            if (!AtomicType.Id.Matches(item) || _ids.Add(item.AsString))
                continue;
            isNew = false;
            if (IsEnforced)
                errors.Add($"The ID \"{item.AsString}\" is used more than once", location, ErrorCode.XTTE1555);
        }

        return isNew;
    }

    /// <summary>Checks the references, and starts afresh.</summary>
    public void Finish()
    {
        foreach ((string id, Location? location) in _forwardReferences)
        {
            if (IsEnforced && !_ids.Contains(id))
                errors.Add($"Nothing has the ID \"{id}\"", location, ErrorCode.XTTE1555);
        }

        _ids.Clear();
        _forwardReferences.Clear();
    }
}
