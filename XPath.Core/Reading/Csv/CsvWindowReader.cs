namespace XPath.Core.Reading.Csv;

/// <summary>Reads CSV as its XML representation, a window at a time.</summary>
internal sealed class CsvWindowReader(Source source) : WindowReader(ReadOptions.Default, source.Uri, null)
{
    private readonly LineReader _lines = new(source, source.TextOptionsOfFormat()) { EndsAtReturn = true };
    private readonly Queue<string[]> _rows = new();
    private CsvOptions _options = source.Csv ?? new CsvOptions();
    private CsvXml? _xml;

    /// <summary>What has been read and not yet made into rows.</summary>
    private string _pending = "";
    private int _linesDone;
    private bool _hasEnded;

    public override void Dispose()
    {
        _lines.Dispose();
        base.Dispose();
    }

    protected override bool Fill()
    {
        if (_xml is null)
            Begin();
        while (HasRow())
        {
            _xml!.AddRow(_rows.Dequeue());
            if (IsFull())
                return true;
        }

        _xml!.End();
        return false;
    }

    private void Begin()
    {
        while (_options.DetectsSeparator && !_hasEnded && !CsvSeparators.IsFullSample(_pending))
            ReadMore();
        _options = _options.WithSeparatorOf(_pending, source.Uri);
        ParsePending();
        _ = HasRow();
        _xml = new CsvXml(Builder, _options.Columns);
    }

    private bool HasRow()
    {
        while (_rows.Count == 0 && !_hasEnded)
        {
            ReadMore();
            ParsePending();
        }

        return _rows.Count > 0;
    }

    /// <summary>What is pending is parsed again, so each reading must add at least as much.</summary>
    private void ReadMore()
    {
        string lines = _lines.Next(least: _pending.Length + 1);
        (_pending, _hasEnded) = (_pending + lines, lines.Length == 0);
    }

    private void ParsePending()
    {
        var parser = new CsvParser(_pending, source, _options) { LinesBefore = _linesDone, GoesOn = !_hasEnded };
        CsvTable.Of(parser.Parse(), ref _options).Rows.ForEach(_rows.Enqueue);
        (_pending, _linesDone) = (parser.Unfinished, parser.LinesDone);
    }
}
