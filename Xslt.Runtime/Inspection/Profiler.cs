using System.Diagnostics;
using Xslt.Runtime.Components;
using Xslt.Runtime.Linking;

namespace Xslt.Runtime.Inspection;

/// <summary>
/// Times templates, functions and global variables, for one run at a time. It wraps their evaluators when those are
/// built, so a stylesheet without a profiler has no trace of it.
/// </summary>
internal sealed class Profiler
{
    private readonly Dictionary<Component, Entry> _entries = [];

    /// <summary>The ticks spent so far in the callees of the component that is running.</summary>
    private long _inCallees;

    /// <summary>What has run, by the time spent in it and not in its callees.</summary>
    public IEnumerable<Entry> Entries =>
        _entries.Values.Where(entry => entry.Calls > 0).OrderByDescending(entry => entry.OwnTicks);

    public Code Watch(Code code, Component owner)
    {
        _entries.TryAdd(owner, new Entry(owner));
        return code with { Main = new Timed(code.Main, _entries[owner], this) { Location = code.Main.Location } };
    }

    public sealed class Entry(Component component)
    {
        public Component Component => component;

        public long Calls { get; set; }

        public long OwnTicks { get; set; }

        /// <summary>With the callees. Of a recursion only the outermost call counts.</summary>
        public long TotalTicks { get; set; }

        public int Depth { get; set; }
    }

    private sealed class Timed(Evaluator body, Entry entry, Profiler profiler) : Evaluator
    {
        public override Sequence Evaluate(in Context context)
        {
            using var call = new Call(entry, profiler);
            return body.Evaluate(context);
        }

        public override void Push(in Context context, OutputBuilder output)
        {
            using var call = new Call(entry, profiler);
            body.Push(context, output);
        }
    }

    private readonly struct Call : IDisposable
    {
        private readonly Entry _entry;
        private readonly Profiler _profiler;
        private readonly long _inSiblings;
        private readonly long _start = Stopwatch.GetTimestamp();

        public Call(Entry entry, Profiler profiler)
        {
            (_entry, _profiler, _inSiblings) = (entry, profiler, profiler._inCallees);
            profiler._inCallees = 0;
            entry.Calls++;
            entry.Depth++;
        }

        public void Dispose()
        {
            long elapsed = Stopwatch.GetTimestamp() - _start;
            _entry.OwnTicks += elapsed - _profiler._inCallees;
            _entry.TotalTicks += --_entry.Depth == 0 ? elapsed : 0;
            _profiler._inCallees = _inSiblings + elapsed;
        }
    }
}
