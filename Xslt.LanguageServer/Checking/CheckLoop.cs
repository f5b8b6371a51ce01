using System.Globalization;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Workspaces;

namespace Xslt.LanguageServer.Checking;

/// <summary>Sends the diagnostics of a file, with the version of its text if it is open.</summary>
internal delegate Task Publish(string uri, int? version, Diagnostic[] diagnostics);

/// <summary>
/// Keeps the diagnostics up to date, one stylesheet at a time. A change cancels the compilation that is under way and
/// starts the next at once. A stylesheet is compiled again only if something that it read may have changed.
/// </summary>
internal sealed class CheckLoop(Workspace workspace, CheckSettings settings, Publish publish)
{
    /// <summary>How long a cancelled compilation is given to end before it is left behind.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(200);

    private List<CheckResult> _results = [];

    /// <summary>The files that have diagnostics in the editor, by their URIs.</summary>
    private readonly Dictionary<string, Diagnostic[]> _sent = [];

    /// <summary>Is cancelled by the next change. It has no timer, and so needs no disposing.</summary>
    private CancellationTokenSource Round { get; set; } = new();

    /// <summary>Call this after each change to the workspace, while its lock is held.</summary>
    public void Restart() => _ = Round.CancelAsync();

    public async Task RunAsync(CancellationToken ending)
    {
        while (!ending.IsCancellationRequested)
        {
            List<CheckPlan> plans;
            lock (workspace.Lock)
                (Round, plans) = (new CancellationTokenSource(), workspace.Plan());
            using var round = CancellationTokenSource.CreateLinkedTokenSource(Round.Token, ending);
            try
            {
                await CheckAllAsync(plans, round.Token);
                await Task.Delay(Timeout.Infinite, round.Token);
            }
            catch (OperationCanceledException) when (round.IsCancellationRequested)
            {
            }
        }
    }

    private async Task CheckAllAsync(List<CheckPlan> plans, CancellationToken changed)
    {
        List<CheckResult> current = [];
        foreach (CheckPlan plan in plans)
        {
            CheckResult? result = _results.Find(earlier => earlier.HoldsFor(plan));
            if (result is null)
            {
                result = await CheckAsync(plan, changed);
                changed.ThrowIfCancellationRequested();
                _results = [.. _results.Where(earlier => earlier.Plan.Main != plan.Main), result];
                foreach (StylesheetModule document in plan.Documents)
                    await SendAsync(document.File.Uri, document.Version, [.. result.Diagnostics[document.File]]);
            }
            current.Add(result);
        }
        _results = current;
        await SendForClosedFilesAsync();
    }

    /// <summary>Such a file may be a part of several stylesheets, and has the errors that any of them finds.</summary>
    private async Task SendForClosedFilesAsync()
    {
        HashSet<string> open = [.. _results.SelectMany(result => result.Plan.Documents).Select(each => each.File.Uri)];
        ILookup<string, Diagnostic> found = _results.SelectMany(result => result.Diagnostics)
            .SelectMany(file => file.Value, (file, diagnostic) => (file.Key.Uri, diagnostic))
            .ToLookup(each => each.Uri, each => each.diagnostic);
        foreach (string uri in _sent.Keys.Union(found.Select(file => file.Key)).Except(open).ToArray())
        {
            Diagnostic[] diagnostics = [.. found[uri].Distinct()];
            if (!diagnostics.SequenceEqual(_sent.GetValueOrDefault(uri) ?? []))
                await SendAsync(uri, null, diagnostics);
        }
    }

    private Task SendAsync(string uri, int? version, Diagnostic[] diagnostics)
    {
        if (diagnostics.Length == 0)
            _sent.Remove(uri);
        else
            _sent[uri] = diagnostics;
        return publish(uri, version, diagnostics);
    }

    private async Task<CheckResult> CheckAsync(CheckPlan plan, CancellationToken changed)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(changed);
        limit.CancelAfter(settings.Timeout);
        CancellationToken stop = limit.Token;
        Task<CheckResult> work = Task.Factory.StartNew(
            () => new CheckResult(plan, StylesheetCheck.Run(plan, settings.Options, stop)),
            stop,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            return await work.WaitAsync(stop);
        }
        catch (OperationCanceledException)
        {
            await Task.WhenAny(work, Task.Delay(Grace, CancellationToken.None));
            changed.ThrowIfCancellationRequested();
            string seconds = settings.Timeout.TotalSeconds.ToString(CultureInfo.InvariantCulture);
            return new CheckResult(plan, nameof(ErrorCode.LimitExceeded),
                $"Compiling took over {seconds} s, perhaps for a static expression. To allow more, raise --timeout");
        }
        catch (Exception fault)
        {
            return fault.GetBaseException() is OutOfMemoryException
                ? new CheckResult(plan, nameof(ErrorCode.LimitExceeded), "There is not enough memory to compile this")
                : new CheckResult(plan, "InternalError", $"This is a fault in xslt40. Please report it: {fault}");
        }
    }
}
