namespace XPath.Core.Trees;

/// <summary>Walks an axis from an XNode, nearest node first, without allocating. For use in <c>foreach</c>.</summary>
internal struct AxisCursor
{
    private readonly Axis _axis;
    private readonly Tree _tree;
    private readonly Node[]? _namespaceNodes;
    private Node _self;
    private int _next;

    /// <summary>
    /// Forwards: the index to stop at. On the preceding axis: the next ancestor, which is passed over.
    /// </summary>
    private int _bound;

    public AxisCursor(Node origin, Axis axis, bool scans = false)
    {
        _self = axis.IncludesSelf ? origin : Node.None;
        _axis = axis.WithoutSelf;

        // A namespace node is a tree of its own. Beyond itself it sees what the first attribute of its element would.
        bool isNamespace = origin.Index == 0 && origin.Parent.Exists;
        (_tree, int index) = isNamespace ? origin.Parent : origin;
        NodeRecord record = _tree.Records[index];
        bool isContainer = !isNamespace && _tree.IsContainer(index);
        bool isChild = !isNamespace && index > 0 && _tree.KindOf(index) != NodeKind.Attribute;
        if (_axis == Axis.Namespace && origin.Kind == NodeKind.Element)
            _namespaceNodes = _tree.EnsureDetails().NamespaceNodesOf(origin);
        (_next, _bound) = _axis switch
        {
            Axis.Child or Axis.Descendant when isContainer => (record.Start, scans ? record.HeldEnd : record.End),
            Axis.Attribute when isContainer => (index + 1, record.Start),
            Axis.Namespace => (0, _namespaceNodes?.Length ?? 0),
            Axis.FollowingSibling when isChild => (_tree.After(index), _tree.Records[record.Parent].End),
            Axis.Following => (isNamespace ? index + 1 : _tree.After(index), _tree.Count),
            Axis.Parent or Axis.Ancestor => (isNamespace ? index : record.Parent, 0),
            Axis.PrecedingSibling when isChild => (_tree.PreviousSibling(index), 0),
            Axis.Preceding when _tree.Window is not null => (StreamWindow.ThrowNotHeld(), 0),
            Axis.Preceding => (index - 1, record.Parent),
            _ => (-1, -1),
        };
    }

    public Node Current { get; private set; }

    public readonly AxisCursor GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_self.Exists)
        {
            (Current, _self) = (_self, Node.None);
            return true;
        }
        return _axis.IsReverse ? MoveBack() : MoveForward();
    }

    private bool MoveForward()
    {
        if (_axis is Axis.Descendant or Axis.Following)
        {
            while (_next < _bound && _tree.KindOf(_next) == NodeKind.Attribute)
                _next++;
        }
        if (_next >= _bound)
            return false;
        Current = _namespaceNodes is null ? new(_tree, _next) : _namespaceNodes[_next];
        _next = _axis is Axis.Child or Axis.FollowingSibling ? _tree.AfterHeld(_next) : _next + 1;
        return true;
    }

    private bool MoveBack()
    {
        if (_axis == Axis.Preceding)
        {
            for (; _next >= 0 && (_next == _bound || _tree.KindOf(_next) == NodeKind.Attribute); _next--)
            {
                if (_next == _bound)
                    _bound = _tree.Records[_next].Parent;
            }
        }
        if (_next < 0)
            return false;
        Current = new(_tree, _next);
        _next = _axis switch
        {
            Axis.Parent => -1,
            Axis.Ancestor => _tree.Records[_next].Parent,
            Axis.PrecedingSibling => _tree.PreviousSibling(_next),
            _ => _next - 1,
        };
        return true;
    }
}
