using XPath.Core.Reading.Validating;
using XPath.Core.Resources;
using Xslt.Runtime.Components;

namespace Xslt.Runtime.Results;

/// <summary>The results that <c>xsl:result-document</c> has made in one run, each at its own URI (§25.2).</summary>
internal sealed class FinalResults(Run run, Destination destination)
{
    /// <summary>Stands for the base output URI, which may be absent.</summary>
    private const string Principal = "";

    private readonly HashSet<string> _taken = new(FileUris.PathComparer);
    private Location? _principalLocation;

    public string? BaseUri => destination.Uri;

    /// <summary>Opens a result. One at the base output URI takes the place of the principal result.</summary>
    public ResultWriter Open(string? uri, OutputDefinition format, Validation? validation, Location? location)
    {
        string key = KeyOf(uri);
        if (_taken.Contains(key))
            throw Twice(uri, location);
        if (key != Principal)
            run.Documents.StartWriting(uri!);
        else
            _principalLocation = location;
        ResultTarget target = key == Principal ? destination.Open(format)
            : destination.OpenSecondary?.Invoke(uri!, format)
                ?? new FileTarget(format.Parameters, OutputFile.At(uri!, run.Resources));
        var result = new ResultWriter(format, target, validation: validation);
        _taken.Add(key);
        return result;
    }

    /// <summary>Frees the URI of a result that failed, so that an <c>xsl:catch</c> can write another there.</summary>
    public void Abandon(string? uri) => _taken.Remove(KeyOf(uri));

    /// <summary>Lets a later result replace an earlier one, unless that is the principal result.</summary>
    public void AllowAgain(string uri)
    {
        if (KeyOf(uri) != Principal)
            Abandon(uri);
    }

    /// <summary>Completes the implicit result, unless it is empty and there are others (§2.4.6.2).</summary>
    public void CompleteImplicit(ResultWriter result)
    {
        if (_taken.Count > 0 && result.IsEmpty)
            return;
        if (_taken.Contains(Principal))
            throw Twice(BaseUri, _principalLocation);
        result.Complete();
    }

    private static ProcessingException Twice(string? uri, Location? location) => ErrorCode.XTDE1490.Error(
        $"Two results are written to {(uri is null ? "the principal destination" : FileUris.Describe(uri))}", location);

    /// <summary>The spellings of a file's URI name one result.</summary>
    private string KeyOf(string? uri) =>
        uri is null || (BaseUri is not null && FileUris.IdentityOf(uri) == FileUris.IdentityOf(BaseUri))
            ? Principal
            : FileUris.IdentityOf(uri);
}
