using Xslt.Schemas.Components;

namespace Xslt.Schemas.ContentModels;

/// <summary>A state of a type with open content, which takes what the particles cannot (§3.4.4.3).</summary>
internal sealed class OpenState(ContentModel model, ContentState inner, bool isInSuffix)
    : ContentState(model, inner.IsFinal)
{
    private readonly ContentState _inner = inner;
    private readonly bool _isInSuffix = isInSuffix;

    public override int? Weight => _inner.Weight + 1;

    private OpenContent Open => Model.OpenContent!;

    private bool IsOpen => !Open.IsSuffix || IsFinal;

    public override Transition? Step(QName name)
    {
        if (!_isInSuffix && _inner.Step(name) is { } step)
            return step with { Target = new OpenState(Model, step.Target, isInSuffix: false) };
        return IsOpen && Model.Allows(Open.Wildcard, name)
            ? new Transition(name, new OpenState(Model, _inner, Open.IsSuffix), Open.Wildcard)
            : null;
    }

    public override IEnumerable<ParticleNode> OpenLeaves() => _isInSuffix ? [] : _inner.OpenLeaves();

    public override bool IsNeeded(ParticleNode leaf) => _inner.IsNeeded(leaf);

    public override ContentState Recover(QName name) => new OpenState(Model, _inner.Recover(name), _isInSuffix);

    public override bool Equals(object? obj) =>
        obj is OpenState other && _isInSuffix == other._isInSuffix && _inner.Equals(other._inner);

    public override int GetHashCode() => HashCode.Combine(_inner, _isInSuffix);

    protected override IEnumerable<Term> OpenWildcards() => IsOpen ? [Open.Wildcard] : [];
}
